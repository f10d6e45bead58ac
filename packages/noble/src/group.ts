import type { EngineGroup } from "@bls/api";
import { bytesToBigInt } from "@bls/api/internal";
import { mulAddUnsafe, pippenger } from "@noble/curves/abstract/curve.js";
import type { WeierstrassPoint, WeierstrassPointCons } from "@noble/curves/abstract/weierstrass.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { bytesToNumberBE, concatBytes, numberToBytesBE } from "@noble/curves/utils.js";

export const FIELD_BYTES = 48;

/** From here, buckets beat interleaving on full-size scalars. noble's buckets gain nothing on short ones. */
const PIPPENGER_FROM = 512;
/** Bounds the tables that interleaving builds. */
const INTERLEAVED_CHUNK = 1024;

/** What differs between G1 and G2. */
export interface NobleCurve<F> {
  readonly Point: WeierstrassPointCons<F>;
  hashToCurve(message: Uint8Array, options: { DST: Uint8Array }): WeierstrassPoint<F>;
  /** A coordinate to and from its base field parts, in the order of the encoding. */
  split(coordinate: F): bigint[];
  join(parts: bigint[]): F;
}

export function readElements(bytes: Uint8Array): bigint[] {
  return Array.from({ length: bytes.length / FIELD_BYTES }, (_, i) =>
    bytesToNumberBE(bytes.subarray(i * FIELD_BYTES, (i + 1) * FIELD_BYTES)),
  );
}

export function writeElements(elements: readonly bigint[]): Uint8Array {
  return concatBytes(...elements.map((element) => numberToBytesBE(element, FIELD_BYTES)));
}

// noble's own `fromBytes` and `toBytes` always run a subgroup check and fail with uncoded errors,
// so points are read and written through their coordinates.
export function createNobleGroup<F>({
  Point,
  hashToCurve,
  split,
  join,
}: NobleCurve<F>): EngineGroup<WeierstrassPoint<F>> {
  const field = Point.Fp;
  const { b } = Point.CURVE();
  const ySquared = (x: F): F => field.add(field.mul(field.sqr(x), x), b);
  const isLarger = (y: F): boolean =>
    2n * (split(y).find((part) => part !== 0n) ?? 0n) > bls12_381.fields.Fp.ORDER;
  const sum = (points: readonly WeierstrassPoint<F>[]): WeierstrassPoint<F> =>
    points.reduce((total, point) => total.add(point));

  function squareRoot(square: F): F | undefined {
    try {
      return field.sqrt(square);
    } catch (error) {
      if (error instanceof Error && /cannot find square root/i.test(error.message)) return undefined;
      throw error;
    }
  }

  function decompress(bytes: Uint8Array): WeierstrassPoint<F> | undefined {
    const unflagged = new Uint8Array(bytes);
    const first = bytes[0] as number;
    unflagged[0] = first & 0x1f;
    const x = join(readElements(unflagged));
    const y = squareRoot(ySquared(x));
    if (y === undefined) return undefined;
    return Point.fromAffine({ x, y: isLarger(y) === ((first & 0x20) !== 0) ? y : field.neg(y) });
  }

  return {
    generator: Point.BASE,
    identity: Point.ZERO,
    decode(bytes, format) {
      if (format === "compressed") return decompress(bytes);
      const x = join(readElements(bytes.subarray(0, bytes.length / 2)));
      const y = join(readElements(bytes.subarray(bytes.length / 2)));
      return field.eql(field.sqr(y), ySquared(x)) ? Point.fromAffine({ x, y }) : undefined;
    },
    encode(point) {
      const { x, y } = point.toAffine();
      return writeElements([...split(x), ...split(y)]);
    },
    inSubgroup: (point) => point.isTorsionFree(),
    isIdentity: (point) => point.is0(),
    hash: (message, dst) => hashToCurve(message, { DST: dst }),
    sum,
    negate: (point) => point.negate(),
    msm(points, scalars) {
      if (points.length >= PIPPENGER_FROM && scalars.some((scalar) => scalar >> 128n !== 0n)) {
        return pippenger(Point, [...points], [...scalars]);
      }
      const parts: WeierstrassPoint<F>[] = [];
      for (let start = 0; start < points.length; start += INTERLEAVED_CHUNK) {
        const end = start + INTERLEAVED_CHUNK;
        parts.push(mulAddUnsafe(Point, points.slice(start, end), scalars.slice(start, end)));
      }
      return sum(parts);
    },
    multiplySecret: (point, secret) => point.multiply(bytesToBigInt(secret)),
  };
}
