import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { findManifest, isMissing, placesOf, requireFrom } from "@bls/api/installed";
import { load } from "@bls/auto";
import type { Platform } from "./protocol.js";

const NO_SCRIPT = "its script is missing; keep @bls/pool installed beside the bundle, or pass createWorker";

// `execArgv`: some of the parent's flags, such as --input-type, stop a worker from starting.
function createDefault(): Worker {
  const manifest = findManifest("@bls/pool", placesOf(import.meta.url));
  if (manifest) {
    // By reflection, because Turbopack takes every `new Worker` for a script to bundle.
    const script = requireFrom(manifest).resolve("./dist/worker.node.js");
    return Reflect.construct(Worker, [script, { execArgv: [] }]);
  }
  if (!import.meta.url) throw new Error(NO_SCRIPT);
  // Bundlers that take in workers find this one by exactly this expression.
  return new Worker(new URL("./worker.node.js", import.meta.url), { execArgv: [] });
}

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
    worker.on("error", (cause) =>
      events.death(
        createWorker === createDefault && isMissing(cause) ? new Error(NO_SCRIPT, { cause }) : cause,
      ),
    );
    worker.on("messageerror", events.death);
    worker.on("exit", (code) => events.death(new Error(`the worker exited with code ${code}`)));
    return {
      send: (request) => worker.postMessage(request),
      keepProcessAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      terminate: async () => worker.terminate(),
    };
  },
};
