import { BlsError } from "@bls/api";
import { type Groups, type Job, packBatch } from "./job.js";
import { PoolWorker, workerFailed } from "./pool-worker.js";
import type { Setup } from "./protocol.js";
import { JobQueue } from "./queue.js";

export interface DispatcherSettings {
  readonly setup: Setup;
  readonly groups: Groups;
  readonly workers: number;
  readonly batchSets: number;
  readonly createWorker: (() => object) | undefined;
}

interface Assignment {
  readonly jobs: readonly Job[];
  /** Workers that have died on this one job alone. */
  readonly strikes: number;
}

const MAX_STRIKES = 2;
/** Enough deaths in a row to halve any batch down to the set that causes them. Past it, nothing is retried. */
const MAX_DEATHS_IN_A_ROW = 16;
const RESTART_PAUSE_MS = 1000;

/** Hands batches to idle workers, replaces workers that die, and retries their work. */
export class Dispatcher {
  readonly queue: JobQueue = new JobQueue();
  readonly #settings: DispatcherSettings;
  readonly #workers = new Set<PoolWorker>();
  readonly #idle = new Set<PoolWorker>();
  readonly #retries: Assignment[] = [];
  #deathsInARow = 0;
  #lastFailedStart = Number.NEGATIVE_INFINITY;
  #scheduled = false;
  #stopped = false;

  constructor(settings: DispatcherSettings) {
    this.#settings = settings;
  }

  /** Gives the name of the backend once every worker is ready. */
  async start(): Promise<string> {
    const backends = await Promise.all(
      Array.from({ length: this.#settings.workers }, () => this.#addWorker()),
    );
    return backends[0] as string;
  }

  /** A microtask gathers the calls of one turn, and makes a lone call wait for no timer. */
  schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.#dispatch();
    });
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    const reason = new BlsError("POOL_CLOSED", "the pool is closed");
    await Promise.all([...this.#workers].map((worker) => worker.stop(reason)));
  }

  async #addWorker(): Promise<string> {
    const startedAt = Date.now();
    const worker: PoolWorker = new PoolWorker(this.#settings.createWorker, () => {
      this.#workers.delete(worker);
      // A busy worker's death is handled where its answer is awaited.
      if (!this.#idle.delete(worker)) return;
      // One that dies with no work, right after its start, counts as a failed start.
      if (Date.now() - startedAt < RESTART_PAUSE_MS) this.#lastFailedStart = Date.now();
      this.schedule();
    });
    this.#workers.add(worker);
    const backend = await worker.setUp(this.#settings.setup);
    this.#markIdle(worker);
    return backend;
  }

  #markIdle(worker: PoolWorker): void {
    if (worker.alive) this.#idle.add(worker);
    this.schedule();
  }

  #dispatch(): void {
    if (this.#stopped) return;
    this.#replaceWorkers();
    const { batchSets } = this.#settings;
    for (const worker of this.#idle) {
      const share = Math.ceil(this.queue.size / this.#idle.size);
      const assignment = this.#nextRetry() ?? { jobs: this.queue.take(share, batchSets), strikes: 0 };
      if (assignment.jobs.length === 0) return;
      this.#idle.delete(worker);
      void this.#run(worker, assignment);
    }
  }

  #nextRetry(): Assignment | undefined {
    for (let retry = this.#retries.shift(); retry; retry = this.#retries.shift()) {
      const jobs = retry.jobs.filter(({ call }) => call.open);
      if (jobs.length > 0) return { ...retry, jobs };
    }
    return undefined;
  }

  #replaceWorkers(): void {
    const stranded = this.#workers.size === 0 && this.queue.size + this.#retries.length > 0;
    if (!stranded && Date.now() - this.#lastFailedStart < RESTART_PAUSE_MS) return;
    for (let missing = this.#settings.workers - this.#workers.size; missing > 0; missing--) {
      this.#addWorker().catch((cause: unknown) => {
        this.#lastFailedStart = Date.now();
        if (this.#workers.size === 0) this.#rejectWaiting(workerFailed(cause));
      });
    }
  }

  #rejectWaiting(error: unknown): void {
    for (const { jobs } of this.#retries.splice(0)) rejectAll(jobs, error);
    while (this.queue.size > 0) rejectAll(this.queue.take(this.queue.size, this.queue.size), error);
  }

  async #run(worker: PoolWorker, assignment: Assignment): Promise<void> {
    try {
      const invalid = new Set(await worker.findInvalid(packBatch(assignment.jobs, this.#settings.groups)));
      this.#deathsInARow = 0;
      for (const [i, { call, index }] of assignment.jobs.entries()) call.answer(index, !invalid.has(i));
    } catch (cause) {
      this.#retry(assignment, workerFailed(cause));
    }
    this.#markIdle(worker);
  }

  /** Halves the batch, so that a set which kills workers takes no other caller with it. */
  #retry({ jobs, strikes }: Assignment, error: BlsError): void {
    if (++this.#deathsInARow > MAX_DEATHS_IN_A_ROW || strikes + 1 >= MAX_STRIKES) {
      rejectAll(jobs, error);
    } else if (jobs.length === 1) {
      this.#retries.push({ jobs, strikes: strikes + 1 });
    } else {
      const half = jobs.length >> 1;
      this.#retries.push({ jobs: jobs.slice(0, half), strikes }, { jobs: jobs.slice(half), strikes });
    }
  }
}

function rejectAll(jobs: readonly Job[], error: unknown): void {
  for (const { call } of jobs) call.reject(error);
}
