import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Platform } from "./protocol.js";

// Some of the parent's flags, such as --input-type, stop a worker from starting.
const createDefault = (): Worker =>
  new Worker(new URL("./worker.node.js", import.meta.url), { execArgv: [] });

export const platform: Platform = {
  cores: () => availableParallelism(),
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
