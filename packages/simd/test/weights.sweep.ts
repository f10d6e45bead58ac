import { describe, test } from "vitest";
import { entryFor, runnableBuilds, runnableKernels } from "../scripts/kernels.js";
import { Seeded } from "../scripts/seeded.js";
import { Kernel } from "../src/kernel/operations.js";
import { expectKnownPairing, SHAPES, setsWithErrors } from "./known-errors.js";

// Threads start at 5 or 25 sets, buckets at about 40 to 100 for each thread, and a second Miller loop at 32 blocks.
const SIZES_AND_THREADS = [
  [1, 1],
  [2, 2],
  [5, 2],
  [25, 3],
  [65, 16],
  [130, 2],
  [270, 1],
];

describe.for(["minPk", "minSig"])("%s", { timeout: 600_000 }, (variant) => {
  async function check(build, sets, threads: number) {
    const kernel = new Kernel(await entryFor(build), () => threads);
    const random = new Seeded(`weights ${sets.length} ${threads}`);
    for (const size of [8, 16]) {
      const weights = sets.map(() => random.bytes(size));
      expectKnownPairing(kernel, variant, sets, weights);
    }
  }

  test.for(Object.entries(SHAPES))("each kernel uses every weight: %s", async ([, shape]) => {
    const sets = setsWithErrors(variant, shape, 270);
    for (const build of runnableBuilds()) {
      // Plain lanes are too slow for the largest size.
      for (const [count, threads] of SIZES_AND_THREADS.slice(0, build === "plain" ? -1 : undefined))
        await check(build, sets.slice(0, count), threads);
    }
  });

  test("each kernel uses every weight of a whole chunk", async () => {
    const some = setsWithErrors(variant, SHAPES["one message"], 127);
    const sets = Array.from({ length: 4096 }, (_, i) => some[i % some.length]);
    for (const name of runnableKernels()) await check(name, sets, 2);
  });
});
