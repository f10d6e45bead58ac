import { availableParallelism } from "node:os";
import { isMainThread } from "node:worker_threads";
import { BlsError } from "@bls/api";

const MAX_THREADS = 256;
/** Threads start afresh for each stage of a batch, so past this they cost more than they save. */
const DEFAULT_THREADS_AT_MOST = 16;

let chosen: number | undefined;

/**
 * Sets how many threads one batch may use, for calls from this JavaScript thread. The default is
 * one for each core, up to 16, on the main thread, and one inside a worker.
 */
export function setThreads(count: number): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_THREADS) {
    throw new BlsError(
      "BAD_ARGUMENT",
      `the number of threads must be a whole number from 1 to ${MAX_THREADS}`,
    );
  }
  chosen = count;
}

export function threadCount(): number {
  chosen ??= isMainThread ? Math.min(availableParallelism(), DEFAULT_THREADS_AT_MOST) : 1;
  return chosen;
}
