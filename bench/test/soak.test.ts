import { expect, test } from "vitest";
import { loadBackend } from "../dist/node/backends.js";
import { describeGrowth, sampleMemory } from "../dist/soak/memory.js";
import { Traffic } from "../dist/soak/traffic.js";
import { openWatchedPool } from "../dist/soak/watched-pool.js";

const traffic = new Traffic(await loadBackend("mcl"));

test("a round of the soak passes, with a worker killed", async () => {
  const watched = await openWatchedPool("blst", 1);
  watched.killOneAtWork();
  await traffic.send(watched.pool);
  await traffic.send(watched.pool);
  expect((await sampleMemory(watched)).worker).toBeGreaterThan(0);
  await watched.pool.close();
  expect([watched.kills(), traffic.counts.refused, traffic.counts.valid > 0]).toEqual([1, 2, true]);
});

test("wrong verdicts fail it", async () => {
  const contrary = {
    verifyAsync: async () => false,
    findInvalidAsync: async (sets) =>
      sets[1].message === "text" ? Promise.reject({ code: "BAD_ARGUMENT" }) : [-1],
  };
  await expect(traffic.send(contrary as never)).rejects.toMatchObject({ code: "ERR_ASSERTION" });
});

test("steady growth fails it, and warm-up or a spike does not", () => {
  const isFlat = (mib: number[]) =>
    describeGrowth(mib.map((each) => ({ caller: 0, worker: each * 2 ** 20, resident: 0 }))).flat;
  expect(isFlat([1, 2, 3, 4, 5, 6, 7, 8])).toBe(false);
  expect(isFlat([1, 5, 9, 9, 9, 9, 9, 30])).toBe(true);
});
