import type { EngineGroup } from "@bls/api";
import type { Kernel } from "./kernel.js";
import { threadCount } from "./threads.js";

/** A point as `@bls/blst` holds it, as the kernel reads it, or both. Each form is made when it is first needed. */
export interface SimdPoint {
  base: unknown;
  record: Uint8Array | undefined;
}

export interface SimdGroup extends EngineGroup<SimdPoint> {
  readonly recordBytes: number;
  toBase(point: SimdPoint): unknown;
}

export const fromBase = (base: unknown): SimdPoint => ({ base, record: undefined });

/** Bounds the buffer, which lives for as long as any of its points. */
const DECODE_CHUNK = 4096;

/** `@bls/blst`'s group, with the kernel for lists of `decodeFrom` encodings or more. */
export function createSimdGroup(
  base: EngineGroup,
  inG1: boolean,
  kernel: Kernel,
  decodeFrom: number,
): SimdGroup {
  const { derivePublicKey } = base;
  const recordBytes = inG1 ? 96 : 192;

  function toBase(point: SimdPoint): unknown {
    point.base ??= base.decode(point.record as Uint8Array, "uncompressed");
    if (point.base === undefined) throw new Error("blst refused a point that the kernel decoded");
    return point.base;
  }

  function toRecord(point: SimdPoint): Uint8Array {
    // A copy, because a Buffer from blst's addon costs more to keep.
    point.record ??= new Uint8Array(base.encode(point.base));
    return point.record;
  }

  function decodeChunk(encodings: readonly Uint8Array[]): (SimdPoint | undefined)[] {
    const records = new Uint8Array(encodings.length * recordBytes);
    for (const [i, encoding] of encodings.entries()) records.set(encoding, i * recordBytes);
    kernel.decode(inG1, records, threadCount());
    return encodings.map((_, i) => {
      const record = records.subarray(i * recordBytes, (i + 1) * recordBytes);
      // A record that is still compressed was never looked at.
      if ((record[0] as number) & 0x80) throw new Error("the kernel left a point undecoded");
      return record.some((byte) => byte !== 0) ? { base: undefined, record } : undefined;
    });
  }

  return {
    recordBytes,
    toBase,
    generator: fromBase(base.generator),
    identity: fromBase(base.identity),
    decode(bytes, format) {
      const point = base.decode(bytes, format);
      return point === undefined ? undefined : fromBase(point);
    },
    decodeChecked(encodings) {
      if (encodings.length === 0 || encodings.length < decodeFrom) return undefined;
      const chunks = Array.from(
        { length: Math.ceil(encodings.length / DECODE_CHUNK) },
        (_, i) => i * DECODE_CHUNK,
      );
      return chunks.flatMap((start) => decodeChunk(encodings.slice(start, start + DECODE_CHUNK)));
    },
    encode: toRecord,
    isIdentity: (point) => point.record === undefined && base.isIdentity(point.base),
    inSubgroup: (point) => base.inSubgroup(toBase(point)),
    hash: (message, dst) => fromBase(base.hash(message, dst)),
    sum: (points) => fromBase(base.sum(points.map(toBase))),
    negate: (point) => fromBase(base.negate(toBase(point))),
    msm: (points, scalars) => fromBase(base.msm(points.map(toBase), scalars)),
    ...(derivePublicKey && { derivePublicKey: (secret) => fromBase(derivePublicKey(secret)) }),
    multiplySecret: (point, secret) => fromBase(base.multiplySecret(toBase(point), secret)),
  };
}
