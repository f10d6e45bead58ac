// Fields of parsed JSON. One of the wrong type is bad data here, and not a caller's bug.
import { isBytes, Rejection, takeEncoded } from "@bls/api/internal";

/** Of a signature in G2, the longest field. */
const MAX_PLAIN_DIGITS = 192;

const DIGITS = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code)),
);

/** Negative for anything but 0-9 and a-f. */
const digitOf = (code: number): number => (code < 128 ? (DIGITS[code] as number) : -1);

/** Hex just as drand writes it. The general reader would add a tenth to a batch on a native kernel. */
function readPlainHex(hex: string): Uint8Array | undefined {
  if (hex.length % 2 !== 0 || hex.length > MAX_PLAIN_DIGITS) return undefined;
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    const byte = (digitOf(hex.charCodeAt(2 * i)) << 4) | digitOf(hex.charCodeAt(2 * i + 1));
    if (byte < 0) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}

export function readHex(value: unknown, name: string): Uint8Array | undefined {
  const plain = typeof value === "string" && readPlainHex(value);
  if (plain) return plain;
  const bytes = typeof value === "string" || isBytes(value) ? takeEncoded(value, name) : undefined;
  return bytes instanceof Rejection ? undefined : bytes;
}

/** A whole number from 1 to 2^53 - 1. Some tools write 64-bit numbers as strings. */
export function readCount(value: unknown): number | undefined {
  const isDecimal = typeof value === "string" && /^\d{1,20}$/.test(value);
  const count = isDecimal || typeof value === "bigint" ? Number(value) : value;
  return typeof count === "number" && Number.isSafeInteger(count) && count > 0 ? count : undefined;
}
