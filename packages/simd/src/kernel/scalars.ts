import type { Degree } from "./types.js";

/** The size of the curve's parameter. r is below its fourth power. */
const Z = 0xd201000000010000n;

/** Each scalar's digits, as `multiplyPoints` in native/calls/points.h reads them. */
export function splitScalars(degree: Degree, scalars: readonly bigint[]): Uint8Array {
  const bytes = new Uint8Array(32 * scalars.length);
  const view = new DataView(bytes.buffer);
  const [base, size] = degree === 1 ? [Z * Z, 16] : [Z, 8];
  scalars.forEach((scalar, i) => {
    for (let at = 32 * i, rest = scalar; rest > 0n; at += size, rest /= base) {
      const digit = rest % base;
      if (degree === 1) view.setBigUint64(at, digit >> 64n);
      view.setBigUint64(at + size - 8, digit);
    }
  });
  return bytes;
}
