// For z3: the integers that bytes, words and limbs stand for.
import { P } from "../../scripts/fields.js";
import { formula, wide, widen } from "../decide/z3.js";
import { BYTE, compute, INT64, type Node, node, type Scalar, type Term, variable } from "../run/terms.js";
import type { Field } from "./invariants.js";

/** In the kernel's `Integer`. */
export const INTEGER_WORDS = 7;

export const anyWords = (count: number, type = INT64): Node[] =>
  Array.from({ length: count }, () => variable(type, [0n, (1n << BigInt(type.bits)) - 1n]));

/** Words without a sign, lowest first. */
export function unsigned(words: readonly Term[], type = INT64): Term {
  const joined: Scalar = { bits: words.length * type.bits };
  return widen(node("concat", joined, words, type), joined, "zext");
}

/** An `Integer`, in two's complement. */
export const signed = (words: readonly Term[]): Term =>
  wide`((_ sign_extend 64) ((_ extract 447 0) ${unsigned(words)}))`;

/** Every element's integer is small, and these are the small multiples of p. */
export const isSmall = (value: Term): Node =>
  formula`(and (bvsle ${-P} ${value}) (bvslt ${value} ${4n * P}))`;
export const MULTIPLES: readonly bigint[] = [-1n, 0n, 1n, 2n, 3n].map((k) => k * P);

export const bigEndian = (bytes: readonly Term[]): Term => unsigned(bytes.toReversed(), BYTE);

export const bitOf = (mask: Term, lane: number): Node =>
  formula`(= ((_ extract 0 0) (bvlshr ${widen(mask, BYTE, "zext")} ${BigInt(lane)})) #b1)`;

/** The sum of limb i times the radix to the i. It adds as on paper, since z3 is very slow with long sums. */
export function fromLimbs({ word, radix }: Field, limbs: readonly Term[]): Term {
  const digit: Scalar = { bits: radix.toString(2).length - 1 };
  const column: Scalar = { bits: 66 };
  const digits: Term[] = [];
  let carry: Term = 0n;
  for (const limb of limbs) {
    const integer = word.isFloat ? node("fptosi", INT64, [limb], word) : limb;
    const sum = compute("add", column, [carry, compute("sext", column, [integer], INT64)]);
    digits.push(compute("trunc", digit, [sum], column));
    carry = compute("ashr", column, [sum, BigInt(digit.bits)]);
  }
  return wide`(bvor ${unsigned(digits, digit)} (bvshl ${widen(carry, column)} ${BigInt(limbs.length * digit.bits)}))`;
}
