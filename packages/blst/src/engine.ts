import type { Engine } from "@bls/api";
import { createTracer, type Tracer } from "@bls/api/engine";
import { createEngine as createMclEngine, type MclLines } from "@bls/mcl/engine";
import type { PublicKey, Signature } from "@chainsafe/blst";
import { loadAddon } from "./addon.js";
import { createEthereumSuite, isEthereumTag } from "./ethereum-suite.js";
import { type BlstPoint, createBlstGroup } from "./group.js";

export type BlstEngine = Engine<BlstPoint<PublicKey>, BlstPoint<Signature>, MclLines>;

/** blst for all that its addon exposes, and mcl for the rest. */
export async function createEngine(tracer: Tracer = createTracer()): Promise<BlstEngine> {
  const addon = await loadAddon();
  const mcl = await createMclEngine();

  const G1 = createBlstGroup<PublicKey>(
    {
      fromBytes: (bytes) => addon.PublicKey.fromBytes(bytes),
      validate: (point) => point.keyValidate(),
      sum: (points) => addon.aggregatePublicKeys(points),
      derivePublicKey: (secret) => addon.SecretKey.fromBytes(secret).toPublicKey(),
    },
    mcl.G1,
    tracer,
  );
  const G2 = createBlstGroup<Signature>(
    {
      fromBytes: (bytes) => addon.Signature.fromBytes(bytes),
      validate: (point) => point.sigValidate(false),
      sum: (points) => addon.aggregateSignatures(points),
    },
    mcl.G2,
    tracer,
  );
  const ethereumSuite = createEthereumSuite(addon, G1, G2, tracer);

  return {
    name: "blst",
    engines: [
      {
        name: "blst",
        computes:
          "decoding, subgroup checks and sums; min-pk public keys; signing and verifying under the min-pk PoP message tag",
      },
      {
        name: "mcl",
        computes:
          "every other tag, proofs of possession, min-sig, hashed points, multiplication, pairings, and batches with rng or bits: 128",
      },
    ],
    trace: tracer.trace,
    splitsScalars: true,
    G1,
    G2,
    pairingProduct(pairs) {
      tracer.credit("mcl");
      return mcl.pairingProduct(
        pairs.map(({ g1, g2, lines }) => ({ g1: G1.toMcl(g1), g2: G2.toMcl(g2), lines })),
      );
    },
    multiplyGt(a, b) {
      tracer.credit("mcl");
      return mcl.multiplyGt(a, b);
    },
    precomputeLines: (point) => mcl.precomputeLines(G2.toMcl(point)),
    fastPaths: { minPk: (dst) => (isEthereumTag(dst) ? ethereumSuite : undefined) },
  };
}
