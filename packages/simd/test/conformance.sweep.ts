// The arrangements that a bare `load()` does not give on this machine.
import { createBls, createTracer } from "@bls/api/engine";
import { createEngine as createBlst } from "@bls/blst/engine";
import { describeConformance } from "@bls/conformance/vitest";
import { load as loadMcl } from "@bls/mcl";
import { createEngine as createNoble } from "@bls/noble/engine";
import { load } from "@bls/simd";
import { beforeAll, describe } from "vitest";
import { compile } from "../scripts/compile.js";
import { backendOver, entryFor, runnableKernels } from "../scripts/kernels.js";
import { compilerTrouble } from "../scripts/toolchains.js";
import { createEngine, prove } from "../src/engine.js";
import { WASM_HANDOVER } from "../src/handover.js";

const options = { peers: [loadMcl], runs: 12 };

describe.for(runnableKernels().slice(1))("%s, insisted on", (kernel) => {
  describeConformance(() => load({ kernel }), options);
});

describe("wasm over noble, as in a browser", () => {
  describeConformance(async () => {
    const tracer = createTracer();
    return createBls(createEngine(prove("wasm", await entryFor("wasm"), tracer), createNoble(), tracer));
  }, options);
});

describe("wasm over blst, as in Node with no native kernel", () => {
  describeConformance(async () => {
    const tracer = createTracer();
    return createBls(
      createEngine(
        prove("wasm", await entryFor("wasm"), tracer),
        await createBlst(tracer),
        tracer,
        WASM_HANDOVER,
      ),
    );
  }, options);
});

describe.skipIf(!runnableKernels().includes("avx2"))("avx2 with nothing handed to blst", () => {
  describeConformance(() => backendOver("avx2"), options);
});

describe.skipIf(compilerTrouble())("the ifma field on plain lanes", () => {
  beforeAll(() => compile("plain"), 600_000);
  // Plain lanes are slow, so where IFMA runs they get the cases that reach each part of the kernel.
  const filter = runnableKernels().includes("ifma")
    ? /^(known answers|batches: .*(every shape|cancel)|signing: .*small order)/
    : undefined;
  describeConformance(() => backendOver("plain"), { ...options, filter });
});
