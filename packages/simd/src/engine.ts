import type { Engine, FastPaths } from "@bls/api";
import { createTracer } from "@bls/api/engine";
import { createEngine as createBlstEngine } from "@bls/blst/engine";
import { createVerifiers } from "./fast-paths.js";
import { createSimdGroup, fromBase, type SimdPoint } from "./group.js";
import type { Kernel } from "./kernel.js";

/** The kernel takes as long for one point as for eight. For fewer than this, blst is faster. */
const DECODE_FROM = 3;

/** `@bls/blst`, with the kernel for its verification. No secret key reaches the kernel. */
export async function createEngine(
  addon: Kernel,
  { decodeFrom = DECODE_FROM } = {},
): Promise<Engine<SimdPoint, SimdPoint>> {
  const tracer = createTracer();
  const base: Engine = await createBlstEngine(tracer);
  const credited =
    <Arguments extends unknown[], Result>(action: (...args: Arguments) => Result) =>
    (...args: Arguments): Result => {
      tracer.credit("simd");
      return action(...args);
    };
  const kernel: Kernel = { verify: credited(addon.verify), decode: credited(addon.decode) };
  const G1 = createSimdGroup(base.G1, true, kernel, decodeFrom);
  const G2 = createSimdGroup(base.G2, false, kernel, decodeFrom);

  function minPk(dst: Uint8Array): FastPaths<SimdPoint, SimdPoint> {
    const sign = base.fastPaths?.minPk?.(dst)?.sign;
    const verifiers = createVerifiers({ kernel, keys: G1, signatures: G2, dst });
    return sign ? { ...verifiers, sign: (secret, message) => fromBase(sign(secret, message)) } : verifiers;
  }

  return {
    name: "simd",
    engines: [
      {
        name: "simd",
        computes: "all verification of messages and proofs, and the decoding of lists of points",
      },
      {
        name: "blst",
        computes:
          "the decoding of single points, sums, min-pk public keys, and signing under the min-pk PoP message tag",
      },
      { name: "mcl", computes: "all other signing, hashed points, multiplication and pairings" },
    ],
    trace: tracer.trace,
    splitsScalars: true,
    G1,
    G2,
    pairingProduct: (pairs) =>
      base.pairingProduct(
        pairs.map(({ g1, g2, lines }) => ({ g1: G1.toBase(g1), g2: G2.toBase(g2), lines })),
      ),
    multiplyGt: base.multiplyGt,
    precomputeLines: (point) => base.precomputeLines?.(G2.toBase(point)),
    fastPaths: { minPk, minSig: (dst) => createVerifiers({ kernel, keys: G2, signatures: G1, dst }) },
  };
}
