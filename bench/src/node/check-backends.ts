import { Worker } from "node:worker_threads";
import type { Report } from "@bls/conformance";
import { showProgress } from "./terminal.js";

export interface CheckJob {
  readonly name: string;
  readonly peers: readonly string[];
  readonly filter: RegExp;
  readonly withVectors: boolean;
}

// Every case is in exactly one part. In one piece, the slowest backend would leave a core idle.
const PARTS = [/^(?!.*min-sig)/s, /min-sig/];

/** Of simd's kernels, the first stands for it. To save time, the others get one peer and no public data. */
function isStandIn(label: string, labels: readonly string[]): boolean {
  return !label.startsWith("simd") || label === labels.find((other) => other.startsWith("simd"));
}

export function peersOf(label: string, labels: readonly string[]): string[] {
  const others = labels.filter((other) => other !== label && isStandIn(other, labels));
  return isStandIn(label, labels) ? others : others.slice(0, 1);
}

function checkInWorker(job: CheckJob): Promise<Report> {
  return new Promise((resolve, reject) => {
    new Worker(new URL("./conformance-worker.js", import.meta.url), { workerData: job })
      .on("error", reject)
      .on("message", (message: { report?: Report; progress: string }) => {
        if (message.report) resolve({ ...message.report, backend: job.name });
        else showProgress(`conformance: ${job.name} ${message.progress}`);
      });
  });
}

export function mergeReports(first: Report, second: Report): Report {
  return {
    ...first,
    ok: first.ok && second.ok,
    passed: first.passed + second.passed,
    failed: first.failed + second.failed,
    skipped: first.skipped + second.skipped,
    cases: [...first.cases, ...second.cases],
  };
}

/** Runs the conformance suite on each backend, with the others as its peers. The slowest is named last. */
export async function checkBackends(names: readonly string[]): Promise<Report[]> {
  const waiting = names.toReversed().flatMap((name) =>
    PARTS.map(
      (filter): CheckJob => ({
        name,
        peers: peersOf(name, names),
        filter,
        withVectors: isStandIn(name, names),
      }),
    ),
  );
  const parts: Report[] = [];
  async function drain(): Promise<void> {
    for (let job = waiting.shift(); job; job = waiting.shift()) parts.push(await checkInWorker(job));
  }
  await Promise.all([drain(), drain()]);
  return names.map((name) => parts.filter(({ backend }) => backend === name).reduce(mergeReports));
}
