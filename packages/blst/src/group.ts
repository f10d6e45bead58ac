import type { EngineGroup, Format } from "@bls/api";
import type { Tracer } from "@bls/api/engine";
import type { MclPoint } from "@bls/mcl/engine";
import { pointDefect } from "./addon.js";

interface NativePoint {
  toBytes(compress: boolean): Uint8Array;
}

/** A point stays with the engine that made it until the other one needs it. */
export type BlstPoint<N extends NativePoint> = N | MclPoint;

/** What the addon can do in one group. */
export interface NativeGroup<N extends NativePoint> {
  /** Takes either format, and makes no subgroup check. */
  fromBytes(bytes: Uint8Array): N;
  /** Throws outside the subgroup. */
  validate(point: N): void;
  sum(points: N[]): N;
  derivePublicKey?(secret: Uint8Array): N;
}

export interface BlstGroup<N extends NativePoint> extends EngineGroup<BlstPoint<N>> {
  /** The point is in the subgroup, and is not the identity. */
  toNative(point: BlstPoint<N>): N;
  toMcl(point: BlstPoint<N>): MclPoint;
}

const INFINITY_FLAG = 0x40;

function isMcl(point: NativePoint | MclPoint): point is MclPoint {
  return point instanceof Uint8Array;
}

function isInfinity(encoding: Uint8Array): boolean {
  return ((encoding[0] as number) & INFINITY_FLAG) !== 0;
}

export function createBlstGroup<N extends NativePoint>(
  native: NativeGroup<N>,
  fallback: EngineGroup<MclPoint>,
  tracer: Tracer,
): BlstGroup<N> {
  function blst(): NativeGroup<N> {
    tracer.credit("blst");
    return native;
  }

  function mcl(): EngineGroup<MclPoint> {
    tracer.credit("mcl");
    return fallback;
  }

  function toMcl(point: BlstPoint<N>): MclPoint {
    if (isMcl(point)) return point;
    const bytes = point.toBytes(false);
    const converted = isInfinity(bytes) ? fallback.identity : fallback.decode(bytes, "uncompressed");
    if (!converted) throw new Error("mcl refused a point that blst made");
    return converted;
  }

  function decode(bytes: Uint8Array, format: Format): BlstPoint<N> | undefined {
    try {
      return blst().fromBytes(bytes);
    } catch (error) {
      // blst cannot hold a point with x = 0, even unchecked. mcl can.
      return pointDefect(error) === "off the curve" ? undefined : mcl().decode(bytes, format);
    }
  }

  const { derivePublicKey } = native;

  return {
    generator: native.fromBytes(fallback.encode(fallback.generator)),
    identity: fallback.identity,
    toMcl,
    toNative: (point) => (isMcl(point) ? native.fromBytes(fallback.encode(point)) : point),
    decode,
    encode: (point) => (isMcl(point) ? fallback.encode(point) : point.toBytes(false)),
    isIdentity: (point) => (isMcl(point) ? fallback.isIdentity(point) : isInfinity(point.toBytes(true))),
    inSubgroup(point) {
      if (isMcl(point)) return mcl().inSubgroup(point);
      try {
        blst().validate(point);
        return true;
      } catch (error) {
        pointDefect(error);
        return false;
      }
    },
    sum(points) {
      const finite = points.filter((point) => point !== fallback.identity);
      if (finite.length === 0) return fallback.identity;
      return finite.some(isMcl) ? mcl().sum(finite.map(toMcl)) : blst().sum(finite as N[]);
    },
    hash: (message, dst) => mcl().hash(message, dst),
    negate: (point) => mcl().negate(toMcl(point)),
    msm: (points, scalars) => mcl().msm(points.map(toMcl), scalars),
    multiplySecret: (point, secret) => mcl().multiplySecret(toMcl(point), secret),
    ...(derivePublicKey && {
      derivePublicKey(secret) {
        tracer.credit("blst");
        return derivePublicKey(secret);
      },
    }),
  };
}
