import { Rejection } from "./rejection.js";
import type { Encoded } from "./types.js";

/** A getter of all typed arrays. Calling it is many times quicker than `Reflect.get` with a receiver. */
function builtInGetter<Result>(key: PropertyKey): (this: unknown) => Result {
  return Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), key)
    ?.get as () => Result;
}

const getTag = /* @__PURE__ */ builtInGetter<string | undefined>(Symbol.toStringTag);
const getLength = /* @__PURE__ */ builtInGetter<number>("length");

/** By the runtime's own record: a subclass may say anything. */
export const lengthOf = (bytes: Uint8Array): number => getLength.call(bytes);

/** By the runtime's own record, so true for an array of another realm, and false for an imitation. */
export function isBytes(value: unknown): value is Uint8Array {
  return getTag.call(value) === "Uint8Array";
}

/** Far above any point or key, so that a huge string is refused unread. */
const MAX_HEX_DIGITS = 4096;

/** Each ASCII character's value as a hex digit, or -1. A table has no branch on the digit to mispredict. */
const HEX_VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code).toLowerCase()),
);

/** The input may be a secret key. So no reason quotes it, and no RegExp sees it: `RegExp.input` would keep it. */
export function readEncoded(encoded: Encoded): Uint8Array | Rejection {
  if (typeof encoded !== "string") return encoded;
  const start = encoded.startsWith("0x") || encoded.startsWith("0X") ? 2 : 0;
  const digits = encoded.length - start;
  if (digits > MAX_HEX_DIGITS) return new Rejection("BAD_LENGTH", `${digits} hex digits is far too long`);
  const bytes = new Uint8Array(digits >> 1);
  let high = 0;
  for (let i = 0; i < digits; i++) {
    const digit = HEX_VALUES[encoded.charCodeAt(start + i)] ?? -1;
    if (digit < 0) return new Rejection("BAD_ENCODING", `character ${start + i + 1} is not a hex digit`);
    if (i & 1) bytes[i >> 1] = (high << 4) | digit;
    high = digit;
  }
  return digits % 2 === 0 ? bytes : new Rejection("BAD_ENCODING", `odd number of hex digits (${digits})`);
}

/** Takes the same time wherever the arrays differ. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let i = 0; i < a.length; i++) difference |= (a[i] as number) ^ (b[i] as number);
  return difference === 0;
}

export function bytesToBigInt(bytes: Uint8Array): bigint {
  return bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

export function bigIntToBytes(value: bigint, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, i) => Number((value >> BigInt(8 * (length - 1 - i))) & 0xffn));
}
