import { parentPort, workerData } from "node:worker_threads";
import { runConformance } from "@bls/conformance";
import { vectorsFromFolder } from "@bls/conformance/node";
import { loadBackend } from "./backends.js";

const { name, peers } = workerData as { name: string; peers: string[] };
const report = await runConformance(await loadBackend(name), {
  peers: await Promise.all(peers.map(loadBackend)),
  vectors: vectorsFromFolder(),
  onResult: (_, done, total) => parentPort?.postMessage({ progress: `${done}/${total}` }),
});
parentPort?.postMessage({ report });
