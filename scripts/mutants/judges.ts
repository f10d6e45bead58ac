// What can catch a mutant. A judge first passes the unbroken code, and it throws when it cannot tell.
import { type Finished, isSameTest } from "./inside/journal.js";
import type { Mutant } from "./mutants.js";
import type { Suite } from "./suites.js";
import { runTrial, type Scratch } from "./trial.js";

export interface Catch {
  readonly how: "compiler" | "proof" | "test" | "crash" | "hang";
  readonly by: string;
}

export interface Judge {
  readonly name: string;
  concerns(mutant: Mutant): boolean;
  judge(mutant: Mutant): Promise<Catch | undefined>;
}

/** Computes once for each key. */
export function remembering<Result>(): (key: string, compute: () => Result) => Result {
  const results = new Map<string, Result>();
  return (key, compute) => {
    if (!results.has(key)) results.set(key, compute());
    return results.get(key) as Result;
  };
}

export function suiteJudge(scratch: Scratch, suite: Suite): Judge {
  const controls = remembering<Promise<readonly Finished[]>>();
  async function control(tests?: readonly Finished[]): Promise<readonly Finished[]> {
    const { passed, failed } = await runTrial(scratch, suite, { tests });
    if (failed)
      throw new Error(`with no mutant, "${failed.test.name}" of ${suite.name} fails: ${failed.detail}`);
    return passed;
  }

  return {
    name: suite.name,
    concerns: ({ kind, file }) => kind !== "constant" && suite.covers.some((path) => file.startsWith(path)),
    async judge({ id }) {
      const all = await controls("all", control);
      // A test in which the mutant changes nothing cannot catch it.
      const tests = all
        .filter(({ reached }) => reached.includes(id))
        .sort((a, b) => a.cpuSeconds - b.cpuSeconds);
      if (tests.length === 0) return undefined;
      const { failed } = await runTrial(scratch, suite, { mutant: id, tests });
      if (!failed) return undefined;
      const by = `${failed.test.file}: ${failed.test.name}`;
      // It must not have failed only for want of the tests that were left out.
      const alone = all.filter((test) => isSameTest(test, failed.test));
      await controls(by, () => control(alone));
      return { how: failed.how, by };
    },
  };
}
