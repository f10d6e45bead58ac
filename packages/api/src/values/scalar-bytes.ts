// Secret scalars as 32 big-endian bytes. Nothing here branches on them.
import { bigIntToBytes } from "../base/bytes.js";
import { GROUP_ORDER } from "../base/constants.js";

export const SCALAR_BYTES = 32;
const ORDER = /* @__PURE__ */ bigIntToBytes(GROUP_ORDER, SCALAR_BYTES);

/** Is it in 1..r-1? */
export function inRange(scalar: Uint8Array): boolean {
  let borrow = 0;
  let anyBits = 0;
  for (let i = SCALAR_BYTES - 1; i >= 0; i--) {
    borrow = ((scalar[i] as number) - (ORDER[i] as number) - borrow) >>> 31;
    anyBits |= scalar[i] as number;
  }
  return borrow * anyBits !== 0;
}

/** a - b modulo r, for both below r. */
export function subtract(a: Uint8Array, b: Uint8Array): Uint8Array {
  const result = new Uint8Array(SCALAR_BYTES);
  let borrow = 0;
  for (let i = SCALAR_BYTES - 1; i >= 0; i--) {
    const difference = (a[i] as number) - (b[i] as number) - borrow;
    result[i] = difference;
    borrow = difference >>> 31;
  }
  for (let i = SCALAR_BYTES - 1, carry = 0; i >= 0; i--) {
    const sum = (result[i] as number) + ((ORDER[i] as number) & -borrow) + carry;
    result[i] = sum;
    carry = sum >>> 8;
  }
  return result;
}
