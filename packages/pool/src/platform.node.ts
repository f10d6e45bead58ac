import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { load } from "@bls/auto";
import type { Platform } from "./protocol.js";

// Some of the parent's flags, such as --input-type, stop a worker from starting.
const createDefault = (): Worker =>
  new Worker(new URL("./worker.node.js", import.meta.url), { execArgv: [] });

export const platform: Platform = {
  cores: () => availableParallelism(),
  // blst's addon (napi-rs 2) frees its arguments only while the first thread that loaded it lives.
  // So that thread must be this one, which outlives its workers.
  async prepare({ backend = "blst", kernel }) {
    if (backend !== "blst" && backend !== "simd") return;
    // The workers report a backend that cannot load, or pass over it.
    await load({ backend, kernel }).catch(() => {});
  },
  startWorker(events, createWorker = createDefault) {
    const worker = createWorker() as Worker;
    worker.on("message", events.reply);
    worker.on("error", events.death);
    worker.on("messageerror", events.death);
    worker.on("exit", (code) => events.death(new Error(`the worker exited with code ${code}`)));
    return {
      send: (request) => worker.postMessage(request),
      keepProcessAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      terminate: async () => worker.terminate(),
    };
  },
};
