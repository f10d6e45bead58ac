// As much of SSZ as signatures need: containers of fixed-size fields.
import { BlsError } from "@bls/api";
import { bigIntToBytes, orThrow, takeEncoded } from "@bls/api/internal";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";

const CHUNK = 32;

function merkleize(bytes: Uint8Array): Uint8Array {
  let size = CHUNK;
  while (size < bytes.length) size *= 2;
  const padded = concatBytes(bytes, new Uint8Array(size - bytes.length));
  if (size === CHUNK) return padded;
  return sha256(concatBytes(merkleize(padded.subarray(0, size / 2)), merkleize(padded.subarray(size / 2))));
}

export function hashTreeRoot(...fields: Uint8Array[]): Uint8Array {
  return merkleize(concatBytes(...fields.map(merkleize)));
}

/** The length is checked, because padding would give a shorter value the same root. */
export function takeFixed(value: unknown, length: number, subject: string): Uint8Array {
  const bytes = orThrow(takeEncoded(value, subject), subject);
  if (bytes.length === length) return bytes;
  throw new BlsError("BAD_LENGTH", `${subject} must have ${length} bytes, got ${bytes.length}`);
}

/** The beacon API writes these as decimal strings. */
export function takeUint64(value: unknown, subject: string): bigint {
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  const digits = isWhole || typeof value === "string" ? String(value) : "";
  if (/^\d{1,20}$/.test(digits) && BigInt(digits) < 2n ** 64n) return BigInt(digits);
  throw new BlsError("BAD_ARGUMENT", `${subject} must be a whole number from 0 to 2^64 - 1`);
}

export const uint64Bytes = (value: bigint): Uint8Array => bigIntToBytes(value, 8).reverse();
