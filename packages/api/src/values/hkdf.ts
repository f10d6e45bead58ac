// The general HMAC and HKDF of @noble/hashes would take a tenth of `@bls/noble`'s size budget.
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";

const BLOCK_BYTES = 64;

/** HMAC-SHA-256 (RFC 2104). */
function hmac(key: Uint8Array, message: Uint8Array): Uint8Array {
  const block = new Uint8Array(BLOCK_BYTES);
  block.set(key.length > BLOCK_BYTES ? sha256(key) : key);
  const hashAfter = (pad: number, data: Uint8Array): Uint8Array =>
    sha256
      .create()
      .update(block.map((byte) => byte ^ pad))
      .update(data)
      .digest();
  return hashAfter(0x5c, hashAfter(0x36, message));
}

/** The first 64 bytes of HKDF-SHA-256 (RFC 5869). */
export function hkdf64(material: Uint8Array, salt: Uint8Array, info: Uint8Array): Uint8Array {
  const key = hmac(salt, material);
  const first = hmac(key, concatBytes(info, Uint8Array.of(1)));
  return concatBytes(first, hmac(key, concatBytes(first, info, Uint8Array.of(2))));
}
