import { load } from "@bls/auto";
import { setBackend } from "@bls/chainsafe/backend";
import { describe, test } from "vitest";
import { calls } from "./calls.js";
import { expectSameOutcomes } from "./compare.js";

describe.each(["blst-native", "herumi"])("%s answers each call as the original does", (implementation) => {
  test.each([
    [{ backend: "blst" }, 24],
    [{ backend: "simd" }, 24],
    [{ backend: "simd", kernel: "wasm" }, 4],
    [{ backend: "mcl" }, 0],
  ])("on %j", async (options, flips) => {
    await setBackend(load(options));
    await expectSameOutcomes(implementation, calls(flips));
  });
});
