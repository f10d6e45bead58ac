import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { Rejection } from "./rejection.js";
import type { Encoded } from "./types.js";

/** True also for a `Buffer`, and for an array from another realm, where `instanceof` fails. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array")
  );
}

/** Far above any point or key, so that a huge string is refused unread. */
const MAX_HEX_DIGITS = 4096;

/** The reasons never quote the input, which may be a secret key. */
export function readEncoded(encoded: Encoded): Uint8Array | Rejection {
  if (typeof encoded !== "string") return encoded;
  const digits = /^0x/i.test(encoded) ? encoded.slice(2) : encoded;
  if (digits.length > MAX_HEX_DIGITS)
    return new Rejection("BAD_LENGTH", `${digits.length} hex digits is far too long`);
  const stray = digits.search(/[^0-9a-f]/i);
  if (stray >= 0) {
    const position = stray + encoded.length - digits.length + 1;
    return new Rejection("BAD_ENCODING", `character ${position} is not a hex digit`);
  }
  if (digits.length % 2 === 1)
    return new Rejection("BAD_ENCODING", `odd number of hex digits (${digits.length})`);
  return hexToBytes(digits);
}

/** Takes the same time wherever the arrays differ. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let i = 0; i < a.length; i++) difference |= (a[i] as number) ^ (b[i] as number);
  return difference === 0;
}

export function bytesToBigInt(bytes: Uint8Array): bigint {
  return BigInt(`0x${bytesToHex(bytes)}`);
}

export function bigIntToBytes(value: bigint, length: number): Uint8Array {
  return hexToBytes(value.toString(16).padStart(2 * length, "0"));
}

/** A `Map` key that is equal just when the bytes are. */
export function contentId(bytes: Uint8Array): string {
  // No byte gives U+0100, so a digest cannot be taken for a short message.
  if (bytes.length > 256) return `\u0100${contentId(sha256(bytes))}`;
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
