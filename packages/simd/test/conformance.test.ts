import { describeConformance } from "@bls/conformance/vitest";
import { load as loadMcl } from "@bls/mcl";
import { describe, test } from "vitest";
import { compilerTrouble } from "../scripts/compile.js";
import { backendFor, runnableLanes } from "../scripts/lanes.js";

const kinds = runnableLanes();
if (kinds.length === 0) {
  console.info(`@bls/simd was skipped: ${compilerTrouble()}`);
  test.skip("conformance", () => {});
}

describe.for(kinds)("%s lanes", (lanes) => {
  // Plain lanes are slow, so where IFMA runs they get the cases that reach each part of the kernel.
  const filter =
    lanes === kinds[0]
      ? undefined
      : /^(known answers|batches: .*(every shape|cancel)|signing: .*small order)/;
  describeConformance(() => backendFor(lanes), { peers: [loadMcl], runs: 12, filter });
});
