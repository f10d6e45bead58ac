import { describeConformance } from "@bls/conformance/vitest";
import { load as loadMcl } from "@bls/mcl";
import { load } from "@bls/simd";
import { describe } from "vitest";
import { runnableKernels } from "../scripts/kernels.js";

describe.for(runnableKernels())("%s", (kernel) => {
  describeConformance(() => load({ kernel }), { peers: [loadMcl], runs: 12 });
});
