import { describeConformance } from "@bls/conformance/vitest";
import { load as loadMcl } from "@bls/mcl";
import { load } from "@bls/simd";
import { describe } from "vitest";
import { runnableKernels } from "../scripts/kernels.js";

// The other kernels take their turn in the sweep.
describe.for(runnableKernels().slice(0, 1))("%s", (kernel) => {
  describeConformance(() => load({ kernel }), { peers: [loadMcl], runs: 12 });
});
