import { BlsError, LIMITS, type SignatureSet } from "@bls/api";
import { takeSets } from "@bls/api/internal";
import { Capacity } from "./capacity.js";
import { Dispatcher } from "./dispatcher.js";
import { createJobs } from "./job.js";
import { OpenCalls } from "./open-calls.js";
import { workerFailed } from "./pool-worker.js";
import { checkCount, liveSignal, readSettings } from "./settings.js";
import type { CallOptions, Pool, PoolOptions } from "./types.js";

/** Starts the workers, and resolves once each has loaded its backend. */
export function createPool(options?: PoolOptions<"min-pk">): Promise<Pool<"G1", "G2">>;
export function createPool(
  options: PoolOptions<"min-sig"> & { variant: "min-sig" },
): Promise<Pool<"G2", "G1">>;
export function createPool(options: PoolOptions): Promise<Pool>;
export async function createPool(options: PoolOptions = {}): Promise<Pool> {
  const poolSignal = liveSignal(options);
  const settings = readSettings(options);
  const dispatcher = new Dispatcher(settings);
  const capacity = new Capacity(settings.pendingSets, settings.pendingBytes);
  const calls = new OpenCalls();
  const waiters = new OpenCalls();
  const closedError = (): BlsError => new BlsError("POOL_CLOSED", "the pool is closed");
  let closing: Promise<void> | undefined;
  let onDrained: (() => void) | undefined;

  function close(): Promise<void> {
    closing ??= (async () => {
      waiters.cancelAll(closedError());
      if (capacity.used > 0) {
        await new Promise<void>((resolve) => {
          onDrained = resolve;
        });
      }
      poolSignal?.removeEventListener("abort", abort);
      await dispatcher.stop();
    })();
    return closing;
  }

  function abort(): void {
    waiters.cancelAll(poolSignal?.reason);
    calls.cancelAll(poolSignal?.reason);
    void close();
  }

  function admit(callOptions: CallOptions): AbortSignal | undefined {
    if (closing) throw closedError();
    return liveSignal(callOptions);
  }

  function findInvalidAsync(
    given: readonly SignatureSet[],
    callOptions: CallOptions = {},
  ): Promise<number[]> {
    return new Promise((resolve, reject) => {
      const signal = admit(callOptions);
      const sets = takeSets(given, settings.groups.keys, settings.groups.signatures);
      const count = sets.length;
      const bytes = sets.reduce((total, set) => total + set.message.length, 0);
      capacity.take(count, bytes);
      let answered = 0;

      const call = {
        open: true,
        answer(index: number, valid: boolean): void {
          if (!valid) invalid.push(index);
          if (++answered === jobs.length && finish()) resolve(invalid.sort((a, b) => a - b));
        },
        reject(error: unknown): void {
          if (!finish()) return;
          for (const job of jobs) dispatcher.queue.remove(job);
          reject(error);
        },
      };

      function finish(): boolean {
        if (!call.open) return false;
        call.open = false;
        forget();
        capacity.release(count, bytes);
        if (capacity.used === 0) onDrained?.();
        return true;
      }

      const { jobs, malformed: invalid } = createJobs(call, sets, settings.groups);
      const forget = calls.add(call.reject, signal);
      if (jobs.length === 0 && finish()) return resolve(invalid);
      for (const job of jobs) dispatcher.queue.add(job);
      dispatcher.schedule();
    });
  }

  function waitForRoom(sets = 1, callOptions: CallOptions = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      const signal = admit(callOptions);
      capacity.checkCanEverFit(checkCount(sets, "sets", 0, LIMITS.listLength));
      const waiter = {
        sets,
        admit(): void {
          forget();
          resolve();
        },
      };
      const forget = waiters.add((reason) => {
        forget();
        reject(reason);
        capacity.stopWaiting(waiter);
      }, signal);
      capacity.wait(waiter);
    });
  }

  poolSignal?.addEventListener("abort", abort);
  const backend = await dispatcher.start().catch(async (cause: unknown) => {
    await close();
    throw poolSignal?.aborted ? poolSignal.reason : workerFailed(cause);
  });

  return Object.freeze<Pool>({
    backend,
    get pending() {
      return capacity.used;
    },
    verifyAsync: (publicKey, message, signature, callOptions) =>
      findInvalidAsync([{ publicKey, message, signature }], callOptions).then(
        (invalid) => invalid.length === 0,
      ),
    findInvalidAsync,
    waitForRoom,
    close,
  });
}
