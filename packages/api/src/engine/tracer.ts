export interface Tracer {
  /** Records that the named engine is computing. */
  credit(engine: string): void;
  trace(work: () => void): string[];
}

/** The bookkeeping behind `Backend.trace`, for a backend that has several engines. */
export function createTracer(): Tracer {
  const open: Set<string>[] = [];
  return {
    credit(engine) {
      for (const engines of open) engines.add(engine);
    },
    trace(work) {
      const engines = new Set<string>();
      open.push(engines);
      try {
        work();
      } finally {
        open.pop();
      }
      return [...engines].sort();
    },
  };
}
