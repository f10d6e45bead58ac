// The limb layouts of the three fields, for the constants and for the tests.
import { bls12_381 } from "@noble/curves/bls12-381.js";
import type { KernelName } from "../src/kernel/types.js";

export const P: bigint = bls12_381.fields.Fp.ORDER;

export interface Field {
  readonly lanes: number;
  readonly limbs: number;
  readonly bits: number;
  /** The columns that a reduction clears. R is the radix to this power. */
  readonly steps: number;
  readonly signed: boolean;
  /** The C++ type of a lane. */
  readonly word: string;
}

export const FIELDS: Record<KernelName, Field> = {
  ifma: { lanes: 8, limbs: 8, bits: 52, steps: 8, signed: false, word: "uint64_t" },
  avx2: { lanes: 4, limbs: 14, bits: 28, steps: 14, signed: true, word: "int64_t" },
  wasm: { lanes: 2, limbs: 16, bits: 24, steps: 17, signed: true, word: "double" },
};

export const montgomeryFactor = ({ bits, steps }: Field): bigint => 1n << BigInt(bits * steps);

/** The low limb of a value: balanced, in a signed field. */
export const lowLimb = ({ bits, signed }: Field, value: bigint): bigint =>
  signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);

/** The top limb takes all that is left. */
export function toLimbs(field: Field, value: bigint): bigint[] {
  let rest = value;
  return Array.from({ length: field.limbs }, (_, i) => {
    const limb = i < field.limbs - 1 ? lowLimb(field, rest) : rest;
    rest = (rest - limb) >> BigInt(field.bits);
    return limb;
  });
}
