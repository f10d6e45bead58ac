/** Items in one call of the kernel. It bounds the kernel's memory, as `@bls/api` does for batches. */
export const CHUNK = 4096;

/** Calls `compute` on each run of a list of `count` items. */
export function inChunks<T>(count: number, compute: (start: number, end: number) => T): T[] {
  const results: T[] = [];
  for (let start = 0; start < count; start += CHUNK)
    results.push(compute(start, Math.min(count, start + CHUNK)));
  return results;
}
