import { once } from "node:events";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { BackendName } from "@bls/auto";
import { createPool, type Pool } from "@bls/pool";

export interface WatchedPool {
  readonly pool: Pool;
  /** Kills the next worker to get a batch, just after it gets it. */
  killOneAtWork(): void;
  kills(): number;
  /** The live bytes of the worker that started last. */
  workerBytes(): Promise<number>;
}

export async function openWatchedPool(backend: BackendName, workers: number): Promise<WatchedPool> {
  let port: MessagePort;
  let doomed = false;
  let kills = 0;

  function createWorker(): Worker {
    const { port1, port2 } = new MessageChannel();
    port = port1;
    const worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData: port2,
      transferList: [port2],
    });
    const send = worker.postMessage.bind(worker);
    worker.postMessage = (request: unknown): void => {
      send(request);
      if (!doomed) return;
      doomed = false;
      kills++;
      setTimeout(() => worker.terminate(), 5 * Math.random());
    };
    return worker;
  }

  return {
    pool: await createPool({ backend, workers, createWorker, limits: { batchSets: 32 } }),
    killOneAtWork() {
      doomed = true;
    },
    kills: () => kills,
    async workerBytes() {
      port.postMessage(undefined);
      const [bytes] = await once(port, "message");
      return bytes;
    },
  };
}
