// Fields of parsed JSON. One of the wrong type is bad data here, and not a caller's bug.
import { isBytes, Rejection, takeEncoded } from "@bls/api/internal";

export function readHex(value: unknown, name: string): Uint8Array | undefined {
  const bytes = typeof value === "string" || isBytes(value) ? takeEncoded(value, name) : undefined;
  return bytes instanceof Rejection ? undefined : bytes;
}

/** A whole number from 1 to 2^53 - 1. Some tools write 64-bit numbers as strings. */
export function readCount(value: unknown): number | undefined {
  const isDecimal = typeof value === "string" && /^\d{1,20}$/.test(value);
  const count = isDecimal || typeof value === "bigint" ? Number(value) : value;
  return typeof count === "number" && Number.isSafeInteger(count) && count > 0 ? count : undefined;
}
