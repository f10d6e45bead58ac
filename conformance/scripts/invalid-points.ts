import type { WeierstrassPoint } from "@noble/curves/abstract/weierstrass.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { agreed, type GroupName, locate } from "./reference-engines.js";

type AnyPoint = WeierstrassPoint<unknown>;
type Encodings = { compressed: string; uncompressed: string };

const { Fp, Fp2, Fr } = bls12_381.fields;
const element = (value: bigint): string => value.toString(16).padStart(96, "0");
const flagged = (hex: string, flags: number): string =>
  (Number.parseInt(hex.slice(0, 2), 16) | flags).toString(16) + hex.slice(2);

function parts(coordinate: unknown): bigint[] {
  if (typeof coordinate === "bigint") return [coordinate];
  const { c0, c1 } = coordinate as { c0: bigint; c1: bigint };
  return [c1, c0];
}

/** noble refuses to encode these points. */
function encodeOutsider(group: GroupName, point: AnyPoint): Encodings {
  const { x, y } = point.toAffine();
  const larger = 2n * (parts(y).find((part) => part !== 0n) ?? 0n) > Fp.ORDER;
  const xHex = parts(x).map(element).join("");
  const compressed = flagged(xHex, larger ? 0xa0 : 0x80);
  agreed(
    "a subgroup",
    locate(group, compressed),
    point.isTorsionFree() ? "in the subgroup" : "outside the subgroup",
  );
  if (point.isTorsionFree()) throw new Error("the point should be outside the subgroup");
  return { compressed, uncompressed: xHex + parts(y).map(element).join("") };
}

/** Unlike noble's multiplication, this takes scalars past r. */
function times(point: AnyPoint, scalar: bigint): AnyPoint {
  let product = point;
  for (const bit of scalar.toString(2).slice(1))
    product = bit === "1" ? product.double().add(point) : product.double();
  return product;
}

function curveOf(group: GroupName): {
  Point: typeof bls12_381.G1.Point;
  lift(x: bigint): AnyPoint | undefined;
} {
  const Point = bls12_381[group].Point as typeof bls12_381.G1.Point;
  return {
    Point,
    lift(small) {
      const x = (group === "G1" ? small : Fp2.fromBigTuple([small, 0n])) as bigint;
      const square = Point.Fp.add(Point.Fp.pow(x, 3n), Point.CURVE().b);
      const isSquare = Point.Fp.eql(Point.Fp.pow(square, (Point.Fp.ORDER - 1n) / 2n), Point.Fp.ONE);
      return isSquare ? Point.fromAffine({ x, y: Point.Fp.sqrt(square) }) : undefined;
    },
  };
}

function firstFound<T>(find: (x: bigint) => T | undefined): T {
  for (let x = 1n; ; x++) {
    const found = find(x);
    if (found !== undefined) return found;
  }
}

function pointOfOrder(group: GroupName, prime: bigint): AnyPoint {
  const { Point, lift } = curveOf(group);
  let multiplier = Point.CURVE().h * Fr.ORDER;
  while (multiplier % prime === 0n) multiplier /= prime;
  return firstFound((x) => {
    const start = lift(x);
    let point = start && times(start, multiplier);
    if (!point || point.is0()) return undefined;
    while (!times(point, prime).is0()) point = times(point, prime);
    return point;
  });
}

const SMALL_ORDERS = { G1: [3n, 11n, 10177n], G2: [13n, 23n, 2713n] } as const;

/** A valid point plus one of the smallest order. In G1, a pairing cannot tell the two apart. */
export function taint(group: GroupName, hex: string): string {
  const point: AnyPoint = curveOf(group).Point.fromHex(hex);
  return encodeOutsider(group, point.add(pointOfOrder(group, SMALL_ORDERS[group][0]))).compressed;
}

export function invalidPoints(group: GroupName): {
  offCurve: string;
  outsideSubgroup: Encodings[];
  unreduced: string;
} {
  const { Point, lift } = curveOf(group);
  const padding = group === "G1" ? "" : element(0n);
  const offCurve = flagged(padding + element(firstFound((x) => (lift(x) ? undefined : x))), 0x80);
  agreed("a point off the curve", locate(group, offCurve), "off the curve");
  const outsiders = [firstFound(lift), ...SMALL_ORDERS[group].map((prime) => pointOfOrder(group, prime))];
  // A valid point whose leading coordinate still fits under the flags with p added to it.
  const unreduced = firstFound((scalar) => {
    const hex = Point.BASE.multiply(scalar).toHex();
    const leading = BigInt(`0x${hex.slice(0, 96)}`);
    const sum = leading + Fp.ORDER;
    return sum >> 381n === leading >> 381n ? element(sum) + hex.slice(96) : undefined;
  });
  return { offCurve, outsideSubgroup: outsiders.map((point) => encodeOutsider(group, point)), unreduced };
}
