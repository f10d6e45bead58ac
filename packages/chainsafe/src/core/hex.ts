import { BlsError } from "@bls/api";
import { orThrow, readEncoded, wrongType } from "@bls/api/internal";

/** DEVIATION: the original reads a character that is no hex digit as zero, or skips it. */
export function fromHex(hex: string): Uint8Array {
  if (typeof hex !== "string") throw wrongType("hex", "a string", hex);
  if (hex.startsWith("0X")) throw new BlsError("BAD_ENCODING", 'hex: the prefix must be "0x"');
  return orThrow(readEncoded(hex), "hex");
}

export function toHex(bytes: Uint8Array): string {
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
