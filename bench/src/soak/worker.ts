// The pool's worker, with a second port on which it tells its memory.
import "@bls/pool/worker";
import { type MessagePort, workerData } from "node:worker_threads";
import { liveBytes } from "./live-bytes.js";

const port: MessagePort = workerData;
port.on("message", async () => port.postMessage(await liveBytes()));
