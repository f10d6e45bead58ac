// `pnpm prove`. Exits with 0 if all is proved, 1 if something is not, and 2 if the prover could not run.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { PACKAGE } from "../scripts/sources.js";
import { KERNEL_NAMES, type KernelName } from "../src/kernel/types.js";
import { checksFor } from "./prove-field.js";
import { Unproved } from "./run/terms.js";

const USAGE = `Usage: pnpm prove [--field ${KERNEL_NAMES.join("|")}] [--native FOLDER] [--bail] [--verbose]`;

/** Gives what failed, if anything did. */
function failureOf(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Unproved) return error.message;
    throw error;
  }
}

function proveField(field: KernelName, native: string, bail = false, verbose = false): number {
  let [proved, failed] = [0, 0];
  const refusal = failureOf(() => {
    for (const { name, run } of checksFor(field, native)) {
      const start = performance.now();
      const failure = failureOf(run);
      const title = name.replace(/\s+/g, " ");
      if (failure) console.error(`${field}: NOT PROVED: ${title}\n  ${failure}`);
      else if (verbose) console.log(`${field}: ${title} (${Math.round(performance.now() - start)} ms)`);
      if (failure) failed++;
      else proved++;
      if (failure && bail) return;
    }
  });
  if (refusal) console.error(`${field}: NOT PROVED: ${refusal}`);
  else console.log(`${field}: ${proved} claims proved, ${failed} not`);
  return refusal || failed > 0 ? 1 : 0;
}

async function main(): Promise<number> {
  const { field, native, bail, verbose } = parseArgs({
    options: {
      field: { type: "string" },
      native: { type: "string", default: join(PACKAGE, "native") },
      bail: { type: "boolean" },
      verbose: { type: "boolean" },
    },
  }).values;
  if (field !== undefined) {
    if (!KERNEL_NAMES.includes(field as KernelName))
      throw new Error(`there is no field "${field}"\n${USAGE}`);
    return proveField(field as KernelName, native, bail, verbose);
  }
  const children = KERNEL_NAMES.map((name) =>
    fork(fileURLToPath(import.meta.url), [...process.argv.slice(2), "--field", name]),
  );
  const exits = await Promise.all(children.map((child) => once(child, "exit")));
  return Math.max(...exits.map(([code]) => code ?? 2));
}

process.exitCode = await main().catch((error: unknown) => {
  console.error(error);
  return 2;
});
