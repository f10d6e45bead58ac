import { bls12_381 } from "@noble/curves/bls12-381.js";
import { P } from "../scripts/fields.js";

const { Fp, Fp2, Fr } = bls12_381.fields;

/** Plain double-and-add, which is right outside the subgroup and past r. */
export function multiply(point, scalar: bigint) {
  return [...scalar.toString(2)].reduce(
    (total, bit) => (bit === "1" ? total.double().add(point) : total.double()),
    point.subtract(point),
  );
}

export function edgeValues(group: string, layout, random) {
  const { Point } = bls12_381[group];
  const field = Point.Fp;

  const limbsAtBounds = (top: bigint) =>
    layout.integerOf([
      ...Array.from({ length: layout.limbs - 1 }, () =>
        random.pick([0n, 1n, layout.leastLimb, layout.mostLimb]),
      ),
      top,
    ]);
  const topOfP = P / layout.radix ** BigInt(layout.limbs - 1);
  const base = () =>
    random.pick([
      () => random.pick([0n, 0n, 1n, 2n, P - 1n, P - 2n, P / 2n, P / 2n + 1n]),
      () =>
        layout.withLimbs(random.pick([1n, P - 1n, P / 2n, limbsAtBounds(0n), limbsAtBounds(topOfP - 1n)])),
      () => random.bigint(Fp.ORDER),
    ])();
  const element = () => (group === "G1" ? base() : Fp2.fromBigTuple([base(), base()]));
  const nonZero = () => [element(), field.ONE].find((value) => !field.is0(value));
  const isSquare = (value) =>
    field.is0(value) || field.eql(field.pow(value, (field.ORDER - 1n) / 2n), field.ONE);

  function onCurve() {
    const x = element();
    const square = field.add(field.pow(x, 3n), Point.CURVE().b);
    return isSquare(square) ? Point.fromAffine({ x, y: field.sqrt(square) }) : onCurve();
  }

  function ofOrder(prime: bigint) {
    let multiplier = Point.CURVE().h * Fr.ORDER;
    while (multiplier % prime === 0n) multiplier /= prime;
    const point = multiply(onCurve(), multiplier);
    return point.is0() ? ofOrder(prime) : point;
  }

  const small = (group === "G1" ? [3n, 11n] : [13n, 23n]).map(ofOrder);
  const member = () =>
    Point.BASE.multiply(random.pick([1n, 2n, Fr.ORDER - 1n, 1n + random.bigint(Fr.ORDER - 1n)]));
  const rescale = (point) => {
    const factor = nonZero();
    return new Point(field.mul(point.X, factor), field.mul(point.Y, factor), field.mul(point.Z, factor));
  };
  const anyPoint = () =>
    random.pick([
      member,
      onCurve,
      () => Point.ZERO,
      () => random.pick(small),
      () => member().add(random.pick(small)),
    ])();
  /** Often equal or opposite to `neighbour`, in other coordinates. */
  const pointNear = (neighbour) =>
    rescale(random.pick([anyPoint, anyPoint, () => neighbour, () => neighbour.negate()])());
  function points() {
    const row = [anyPoint()];
    while (row.length < layout.lanes) row.push(pointNear(row.at(-1)));
    return row;
  }

  return { Point, field, element, nonZero, isSquare, member, ofOrder, rescale, pointNear, points };
}
