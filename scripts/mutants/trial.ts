// One run of some tests in the scratch copy, with one mutant or none.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute } from "./execute.js";
import { type Entry, type Finished, isSameTest, type Test } from "./inside/journal.js";
import type { Suite } from "./suites.js";

export interface Scratch {
  readonly folder: string;
  readonly mutantCount: number;
}

export interface Outcome {
  readonly passed: readonly Finished[];
  readonly failed?: { readonly test: Test; readonly how: "test" | "crash" | "hang"; readonly detail: string };
}

/** What the program does to itself. A signal from outside, such as SIGKILL, says nothing about a mutant. */
const CRASHES = ["SIGSEGV", "SIGBUS", "SIGILL", "SIGFPE", "SIGTRAP", "SIGABRT"];

/** In CPU time, so that a busy machine does not look like an endless loop. */
const cpuLimitFor = (tests: readonly Finished[]): number =>
  Math.ceil(15 + 4 * tests.reduce((total, { cpuSeconds }) => total + cpuSeconds, 0));

/** Throws unless the tests passed or one of them failed. */
export async function runTrial(
  scratch: Scratch,
  suite: Suite,
  { mutant = -1, tests }: { mutant?: number; tests?: readonly Finished[] } = {},
): Promise<Outcome> {
  const folder = mkdtempSync(join(scratch.folder, "trial-"));
  function fileWith(name: string, contents: string | Uint8Array): string {
    writeFileSync(join(folder, name), contents);
    return join(folder, name);
  }
  const env = {
    BLS_MUTANT: `${mutant}`,
    BLS_MUTANTS_JOURNAL: fileWith("journal", ""),
    BLS_MUTANTS_REACHED: fileWith("reached", new Uint8Array(scratch.mutantCount)),
    BLS_MUTANTS_TESTS: tests && fileWith("tests", JSON.stringify(tests)),
  };
  const command = [process.execPath, ...suite.command(tests && [...new Set(tests.map(({ file }) => file))])];
  const cpuSeconds = tests && cpuLimitFor(tests);
  const { status, signal, output } = await execute(command, { cwd: scratch.folder, env, cpuSeconds });

  const lines = readFileSync(env.BLS_MUTANTS_JOURNAL, "utf8").split("\n").filter(Boolean);
  const entries = lines.map((line): Entry => JSON.parse(line));
  const finished = entries.flatMap((entry) => ("finished" in entry ? [entry.finished] : []));
  const passed = finished.filter(({ failure }) => failure === undefined);
  const failed = finished.find(({ failure }) => failure !== undefined);
  const last = entries.at(-1);
  const running = last && "started" in last ? last.started : undefined;

  if (failed && !/timed out/i.test(`${failed.failure}`))
    return { passed, failed: { test: failed, how: "test", detail: `${failed.failure}` } };
  if (running && signal === "SIGXCPU")
    return { passed, failed: { test: running, how: "hang", detail: `over ${cpuSeconds} s of CPU` } };
  if (running && signal && CRASHES.includes(signal))
    return { passed, failed: { test: running, how: "crash", detail: signal } };
  const allRan = (tests ?? []).every((test) => passed.some((each) => isSameTest(each, test)));
  if (status === 0 && allRan && passed.length > 0) return { passed };
  throw new Error(`${suite.name} gave no verdict, and ended with ${signal ?? status}:\n${output}`);
}
