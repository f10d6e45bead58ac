// `pnpm start`: is each backend right, does it agree with the others, and how fast is it here?
import { formatReport, type Report } from "@bls/conformance";
import { creditedTime, formatTable } from "./format.js";
import { labelOf, ourLibrary } from "./library.js";
import { BACKEND_NAMES, loadBackends } from "./node/backends.js";
import { checkBackends, peersOf } from "./node/check-backends.js";
import { showProgress } from "./node/terminal.js";
import { runWorkloads, type WorkloadResult } from "./session.js";
import { portableWorkloads } from "./workloads.js";

const TIMED = {
  "min-pk/sign": "sign",
  "min-pk/verify": "verify",
  "min-pk/distinct-messages/128": "batch of 128",
};

const { loaded, unavailable } = await loadBackends(BACKEND_NAMES);
const names = loaded.map(({ backend }) => backend.name);

function interopCell({ backend, cases }: Report): string {
  const interop = cases.filter(({ name }) => name.startsWith("interop"));
  if (interop.some(({ status }) => status === "failed")) return "FAILED";
  return interop.some(({ status }) => status === "passed")
    ? peersOf(backend, names).join(", ")
    : "no other backend";
}

function timeCell(backend: string, { timings }: WorkloadResult): string {
  const timing = timings.find(({ name }) => name === `@bls/${backend}`);
  return timing ? creditedTime(timing) : "";
}

const reports = await checkBackends(names);

// A backend that gives wrong answers is not worth timing.
const sound = loaded.filter((_, i) => reports[i]?.ok);
const workloads = portableWorkloads().filter(({ id }) => id in TIMED);
const results = sound[0]
  ? await runWorkloads(workloads, sound.map(ourLibrary), sound[0], {
      rounds: 3,
      sliceMs: 60,
      maxRunMs: Number.POSITIVE_INFINITY,
      onStart: ({ id }) => showProgress(`timing: ${id}`),
    })
  : [];
showProgress("");

const labels = loaded.map(labelOf);
const rows = reports.map((report, i) => [
  labels[i] as string,
  report.ok ? `${report.passed} passed` : `${report.failed} FAILED`,
  interopCell(report),
  ...results.map((result) => timeCell(labels[i] as string, result)),
]);
console.log(formatTable(["backend", "conformance", "verified signatures of", ...Object.values(TIMED)], rows));
for (const [name, reason] of unavailable) console.log(`| ${name} | skipped: ${reason}`);
console.log("\nTimes are for Ethereum's suite (min-pk, PoP); the batch has distinct messages.\n");
for (const report of reports) console.log(formatReport(report));
process.exitCode = reports.length > 0 && reports.every(({ ok }) => ok) ? 0 : 1;
