import { type IntervalHistogram, monitorEventLoopDelay } from "node:perf_hooks";
import type { Point } from "@bls/api";
import type { BackendName } from "@bls/auto";
import { createPool, type Pool } from "@bls/pool";
import type { Contender } from "../harness.js";
import type { TimedSet } from "../library.js";
import { parseKeys, type Workload } from "../workloads.js";

const CALLS = 2048;
const MESSAGES = 16;
const WORKERS = 2;

const nextTick = (): Promise<void> => new Promise((resume) => setTimeout(resume, 2));

/** Calls arrive in one burst with their messages interleaved: the worst case for the event loop. */
export const poolWorkload: Workload = {
  id: `min-pk/single-calls/${CALLS}`,
  variant: "min-pk",
  size: CALLS,
  async prepare(inputs, libraries) {
    const contenders: Contender[] = [];
    const running: { name: string; pool: Pool; delays: IntervalHistogram[] }[] = [];
    for (const { name, bls, variants } of libraries) {
      const operations = variants["min-pk"];
      if (!operations || !(bls || name === "@chainsafe/blst")) continue;
      const sets = parseKeys(
        operations,
        Array.from({ length: CALLS }, (_, i) => inputs.set(i, i % MESSAGES)),
      );
      if (!bls) {
        contenders.push({ name: `${name}, verify loop`, run: () => sets.every(operations.verify) });
        continue;
      }
      const pool: Pool = await createPool({ backend: bls.backend.name as BackendName, workers: WORKERS });
      const delays: IntervalHistogram[] = [];
      running.push({ name, pool, delays });
      const run = async (): Promise<boolean> => {
        const delay = monitorEventLoopDelay({ resolution: 1 });
        delays.push(delay);
        delay.enable();
        // The monitor records nothing before its first tick. The wait counts against the pool.
        await nextTick();
        const calls = (sets as TimedSet<Point>[]).map((set) =>
          pool.verifyAsync(set.publicKey, set.message, set.signature),
        );
        const verdicts = await Promise.all(calls);
        delay.disable();
        return verdicts.every(Boolean);
      };
      contenders.push({ name: `${name}, pool`, run, isAsync: true });
    }
    return {
      expected: true,
      contenders,
      async finish() {
        await Promise.all(running.map(({ pool }) => pool.close()));
        return running.map(({ name, delays }) => {
          const worst = (read: (delay: IntervalHistogram) => number): string =>
            (Math.max(...delays.map(read)) / 1e6).toFixed(1);
          const p99 = worst((delay) => delay.percentile(99));
          return `${name} on ${WORKERS} workers: event-loop delay in the worst run was ${p99} ms at p99, ${worst((delay) => delay.max)} ms at most`;
        });
      },
    };
  },
};
