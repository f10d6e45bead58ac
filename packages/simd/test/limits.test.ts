// A request that is just within a limit must be answered.
import { load } from "@bls/mcl";
import { describe, expect, test } from "vitest";
import { entryFor, runnableKernels } from "../scripts/kernels.js";
import { Kernel } from "../src/kernel/operations.js";
import { trusted } from "./known-errors.js";

const { Public } = (await load()).minPk;

describe.for(runnableKernels())("%s", (name) => {
  test("sums the longest list, on the most threads", async () => {
    const kernel = new Kernel(await entryFor(name), () => 256);
    const points = new Array(2 ** 16).fill(trusted(Public.generator));
    expect(kernel.sum(1, points)).toBe(trusted(Public.multiply(Public.generator, 2n ** 16n)));
  });
});
