import { liveBytes } from "./live-bytes.js";
import type { WatchedPool } from "./watched-pool.js";

const MIB = 2 ** 20;

/** What each may grow by. The resident size also sees native leaks, but moves with the allocator. */
const ALLOWED_MIB = { caller: 2, worker: 2, resident: 128 };

export type Sample = Record<keyof typeof ALLOWED_MIB, number>;

export async function sampleMemory(lasting: WatchedPool): Promise<Sample> {
  const [worker, caller] = await Promise.all([lasting.workerBytes(), liveBytes()]);
  return { caller, worker, resident: process.memoryUsage.rss() };
}

/** Compares the least of the second quarter with the least of the last. The first quarter is warm-up. */
export function describeGrowth(samples: readonly Sample[]): { lines: string[]; flat: boolean } {
  const quarter = Math.floor(samples.length / 4);
  const measures = Object.entries(ALLOWED_MIB).map(([name, allowed]) => {
    const least = (part: readonly Sample[]): number =>
      part.reduce((low, sample) => Math.min(low, sample[name as keyof Sample]), Infinity) / MIB;
    const [early, late] = [least(samples.slice(quarter, 2 * quarter)), least(samples.slice(-quarter))];
    const line = `${name} memory: ${early.toFixed(1)} MiB, then ${late.toFixed(1)} (may grow by ${allowed})`;
    return { line, flat: late - early <= allowed };
  });
  return { lines: measures.map(({ line }) => line), flat: measures.every(({ flat }) => flat) };
}
