import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { createPool } from "@bls/pool";
import { onTestFinished } from "vitest";

export const script = createRequire(import.meta.url).resolve("@bls/pool/worker");

/** A pool whose batches are recorded. `intercept` may act on a worker in place of sending it the batch. */
export async function watchedPool(options, intercept = (_worker: Worker, _batch): unknown => false) {
  const state = { workers: [] as Worker[], batches: [], canStart: true };
  const createWorker = () => {
    const worker = state.canStart
      ? new Worker(script)
      : new Worker("throw new Error('no room')", { eval: true });
    const send = worker.postMessage.bind(worker);
    worker.postMessage = (request) => {
      if (request.type === "batch") state.batches.push(request);
      if (request.type !== "batch" || !intercept(worker, request)) send(request);
    };
    state.workers.push(worker);
    return worker;
  };
  const pool = await createPool({ ...options, createWorker });
  onTestFinished(() => pool.close());
  return Object.assign(state, { pool });
}
