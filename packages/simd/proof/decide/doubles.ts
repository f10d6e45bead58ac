// IEEE 754 doubles for z3, whose own theory of them takes minutes on the smallest goal here.
// A double is held as its exact value in fixed point. Minus zero is zero, since no operation here tells them apart.
import { type Node, toDouble, Unproved } from "../run/terms.js";

export const DOUBLE_BITS = 160;
const FRACTION_BITS = 48;

const fixed = (units: bigint | number): string =>
  `(_ bv${BigInt.asUintN(DOUBLE_BITS, BigInt(units))} ${DOUBLE_BITS})`;
/** Far enough from the end that no sum of two wraps. */
const LARGEST = 1n << BigInt(DOUBLE_BITS - 3);

export const fromInteger = (value: bigint): string => fixed(value << BigInt(FRACTION_BITS));

export function doubleLiteral(bits: bigint): string {
  const units = toDouble(bits) * 2 ** FRACTION_BITS;
  if (!Number.isInteger(units) || Math.abs(units) > LARGEST)
    throw new Unproved(`${toDouble(bits)} is too large or too fine`);
  return fixed(units);
}

export const isWhole = (x: string): string =>
  `(= ((_ extract ${FRACTION_BITS - 1} 0) ${x}) (_ bv0 ${FRACTION_BITS}))`;

/** To 53 significant bits: to the nearest, and a tie to the even one. `drop` has a 1 for each bit that must go. */
const smear = [1, 2, 4, 8, 16, 32, 64, 128].reduce(
  (x, by) => `(let ((s ${x})) (bvor s (bvlshr s ${fixed(by)})))`,
  `(ite (bvslt v ${fixed(0)}) (bvneg v) v)`,
);
export const ROUNDING = `(define-fun nearest ((v (_ BitVec ${DOUBLE_BITS}))) (_ BitVec ${DOUBLE_BITS})
  (let ((drop (bvlshr ${smear} ${fixed(53)})))
  (let ((isOdd (and (distinct drop ${fixed(0)}) (distinct (bvand v (bvadd drop ${fixed(1)})) ${fixed(0)}))))
  (bvand (bvadd v (bvlshr drop ${fixed(1)}) (ite isOdd ${fixed(1)} ${fixed(0)})) (bvnot drop)))))`;

/** An operation that takes or gives a double, and what must hold for that expression to be right. */
export function doubleOperation(
  { op, type, argType, args }: Node,
  name: string,
  [a, b]: readonly string[],
): [expression: string, required: string] | undefined {
  const isInRange = `(and (bvsle ${fixed(-LARGEST)} ${name}) (bvsle ${name} ${fixed(LARGEST)}))`;
  const widened = (x: string | undefined, bits: number): string =>
    `(concat ((_ sign_extend ${DOUBLE_BITS - FRACTION_BITS - bits}) ${x}) (_ bv0 ${FRACTION_BITS}))`;
  if (op === "fadd" || op === "fsub") return [`(nearest (bv${op.slice(1)} ${a} ${b}))`, isInRange];
  if (op === "fneg") return [`(bvneg ${a})`, "true"];
  if (op === "foeq") return [`(= ${a} ${b})`, "true"];
  if (op === "sitofp") return [`(nearest ${widened(a, argType.bits)})`, "true"];
  // It must be an integer that fits.
  if (op === "fptosi")
    return [
      `((_ extract ${FRACTION_BITS + type.bits - 1} ${FRACTION_BITS}) ${a})`,
      `(= ${a} ${widened(name, type.bits)})`,
    ];
  // Dividing by a power of two changes only the exponent. No bit may fall off our end.
  const factor = op === "fmul" && typeof args[1] === "bigint" ? toDouble(args[1]) : Number.NaN;
  const shift = Math.round(-Math.log2(factor));
  if (shift >= 0 && 2 ** -shift === factor)
    return [`(bvashr ${a} ${fixed(shift)})`, `(= ${a} (bvshl ${name} ${fixed(shift)}))`];
  return undefined;
}
