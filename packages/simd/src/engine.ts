import type { Engine } from "@bls/api";
import type { Tracer } from "@bls/api/engine";
import { layer } from "@bls/api/internal";
import { inChunks } from "./chunks.js";
import { createVerifiers } from "./fast-paths.js";
import { createKernelGroup } from "./group.js";
import { Kernel } from "./kernel/operations.js";
import { proveItself } from "./kernel/self-test.js";
import type { Entry, KernelName, KernelPoint } from "./kernel/types.js";
import { threadCount } from "./threads.js";

export interface ProvenKernel {
  readonly name: KernelName;
  readonly kernel: Kernel;
}

/** Throws if the kernel fails its known answers. */
export function prove(name: KernelName, entry: Entry, tracer: Tracer): ProvenKernel {
  const kernel = new Kernel((request, reply, threads) => {
    tracer.credit("simd");
    entry(request, reply, threads);
  }, threadCount);
  proveItself(kernel);
  return { name, kernel };
}

/** The kernel for all public data, over `signer` for all that takes a secret key. */
export function createEngine(
  { name, kernel }: ProvenKernel,
  signer: Engine<object, object>,
  tracer: Tracer,
): Engine {
  const signers = signer.engines?.map((engine) => engine.name) ?? [signer.name];
  const engine = layer<KernelPoint, KernelPoint>(
    {
      name: "simd",
      engines: [
        { name: "simd", computes: "decoding, sums, hashing, multiplication, pairings and all verification" },
        ...signers.map((each) => ({
          name: each,
          computes: "public keys and signatures, and sums of only those",
        })),
      ],
      G1: createKernelGroup(kernel, 1),
      G2: createKernelGroup(kernel, 2),
      pairingProduct: (g1, g2) =>
        inChunks(g1.length, (start, end) => kernel.pair(g1.slice(start, end), g2.slice(start, end))).reduce(
          (a, b) => kernel.multiplyGt(a, b),
        ),
      multiplyGt: (a, b) => kernel.multiplyGt(a, b),
      fastPaths: (G1, G2) => ({
        minPk: (dst) => createVerifiers({ kernel, keyDegree: 1, keys: G1, signatures: G2, dst }),
        minSig: (dst) => createVerifiers({ kernel, keyDegree: 2, keys: G2, signatures: G1, dst }),
      }),
    },
    signer,
    tracer,
  );
  return { ...engine, kernel: name };
}
