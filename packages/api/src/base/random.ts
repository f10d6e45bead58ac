import { randomBytes } from "@noble/hashes/utils.js";

/** The most that `crypto.getRandomValues` gives in one call. */
const QUOTA = 65_536;

export function secureRandom(length: number): Uint8Array {
  if (length <= QUOTA) return randomBytes(length);
  const bytes = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += QUOTA) {
    bytes.set(randomBytes(Math.min(QUOTA, length - offset)), offset);
  }
  return bytes;
}
