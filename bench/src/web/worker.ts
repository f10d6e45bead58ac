import type { Bls } from "@bls/api";
import { formatReport, runConformance } from "@bls/conformance";
import { load as loadMcl } from "@bls/mcl";
import { load as loadNoble } from "@bls/noble";
import { ourLibrary } from "../library.js";
import { runWorkloads, type WorkloadResult } from "../session.js";
import { portableWorkloads } from "../workloads.js";
import { advise } from "./advice.js";
import type { Update } from "./messages.js";

const TIMED = [
  "min-pk/sign",
  "min-pk/verify",
  "min-pk/distinct-messages/8",
  "min-pk/one-message/128",
  "min-sig/one-signer/128",
];
/** About the share of the wait that the suite takes. */
const CONFORMANCE_SHARE = 0.5;

const tell = (update: Update): void => postMessage(update);

async function loadPortable(): Promise<Bls[]> {
  const loaded: Bls[] = [];
  for (const result of await Promise.allSettled([loadMcl(), loadNoble()])) {
    if (result.status === "fulfilled") loaded.push(result.value);
    else tell({ type: "conformance", ok: false, text: result.reason.message });
  }
  return loaded;
}

async function keepSound(loaded: readonly Bls[]): Promise<Bls[]> {
  const sound: Bls[] = [];
  for (const [i, bls] of loaded.entries()) {
    const report = await runConformance(bls, {
      peers: loaded.filter((other) => other !== bls),
      // The public data is not part of the page.
      filter: /^(?!vectors)/,
      runs: 2,
      onResult(_, done, total) {
        const text = `Checking @bls/${bls.backend.name}: case ${done} of ${total}`;
        tell({ type: "progress", text, share: (CONFORMANCE_SHARE * (i + done / total)) / loaded.length });
      },
    });
    tell({ type: "conformance", ok: report.ok, text: `@bls/${formatReport(report)}` });
    if (report.ok) sound.push(bls);
  }
  return sound;
}

async function time(backends: readonly Bls[]): Promise<WorkloadResult[]> {
  const [signer] = backends;
  if (!signer) return [];
  return runWorkloads(
    portableWorkloads().filter(({ id }) => TIMED.includes(id)),
    backends.map(ourLibrary),
    signer,
    {
      rounds: 3,
      sliceMs: 100,
      maxRunMs: Number.POSITIVE_INFINITY,
      onStart: ({ id }, done, total) =>
        tell({
          type: "progress",
          text: `Timing ${id}`,
          share: CONFORMANCE_SHARE + ((1 - CONFORMANCE_SHARE) * done) / total,
        }),
      onResult: (result) => tell({ type: "timing", result }),
    },
  );
}

loadPortable()
  .then(keepSound)
  .then(time)
  .then((results) => tell({ type: "done", advice: advise(results) }), reportError);
