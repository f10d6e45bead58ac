// How a process that runs tests tells the tool what happened. It writes at once, since a mutant may crash it.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";

export interface Test {
  readonly file: string;
  readonly name: string;
}

export const isSameTest = (a: Test, b: Test): boolean => a.file === b.file && a.name === b.name;

export interface Finished extends Test {
  readonly failure: string | undefined;
  /** These two count from the end of the test before, and so take in the hooks. */
  readonly cpuSeconds: number;
  /** The mutants that would have changed a value or a step. */
  readonly reached: readonly number[];
}

export type Entry = { readonly started: Test } | { readonly finished: Finished };

const { BLS_MUTANTS_JOURNAL = "", BLS_MUTANTS_REACHED = "", BLS_MUTANTS_TESTS } = process.env;

/** In the order in which to run them. `undefined` asks for all. */
export const wantedTests: readonly Test[] | undefined = BLS_MUTANTS_TESTS
  ? JSON.parse(readFileSync(BLS_MUTANTS_TESTS, "utf8"))
  : undefined;

const write = (entry: Entry): void => appendFileSync(BLS_MUTANTS_JOURNAL, `${JSON.stringify(entry)}\n`);

let cpuBefore = process.cpuUsage();

export const noteStart = (test: Test): void => write({ started: test });

export function noteFinish(test: Test, failure?: string): void {
  const flags = readFileSync(BLS_MUTANTS_REACHED);
  // In place, since the kernel has the file mapped.
  writeFileSync(BLS_MUTANTS_REACHED, new Uint8Array(flags.length), { flag: "r+" });
  const { user, system } = process.cpuUsage(cpuBefore);
  cpuBefore = process.cpuUsage();
  const reached = [...flags.keys()].filter((id) => flags[id]);
  write({ finished: { ...test, failure, cpuSeconds: (user + system) / 1e6, reached } });
}
