import { test } from "vitest";
import { calls } from "./calls.js";
import { expectSameOutcomes } from "./compare.js";

test("blst-native answers each call as the original does", () => expectSameOutcomes("blst-native", calls(3)));

// The original is slow in wasm, so its pairings on mutated points are left to the sweep.
test("herumi answers each call as the original does", () =>
  expectSameOutcomes(
    "herumi",
    calls(0).filter(({ name }) => !/^(key|signature|message): .*erify[AM]/.test(name)),
  ));
