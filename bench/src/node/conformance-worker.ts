import { parentPort, workerData } from "node:worker_threads";
import { runConformance } from "@bls/conformance";
import { vectorsFromFolder } from "@bls/conformance/node";
import { loadBackend } from "./backends.js";
import type { CheckJob } from "./check-backends.js";

const { name, peers, filter, withVectors } = workerData as CheckJob;
const report = await runConformance(await loadBackend(name), {
  peers: await Promise.all(peers.map(loadBackend)),
  vectors: withVectors ? vectorsFromFolder() : undefined,
  filter,
  // The tests give the properties their full runs.
  runs: 1,
  onResult: (_, done, total) => parentPort?.postMessage({ progress: `${done}/${total}` }),
});
parentPort?.postMessage({ report });
