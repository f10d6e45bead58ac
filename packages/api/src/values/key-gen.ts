import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { bytesToBigInt } from "../base/bytes.js";
import { GROUP_ORDER } from "../base/constants.js";
import { utf8ToBytes } from "../base/text.js";

/** L in the draft: enough bytes that reducing modulo r leaves no usable bias. */
const OKM_BYTES = 48;

/** The salt that gives the keys of draft-04 and EIP-2333. */
export function defaultSalt(): Uint8Array {
  return sha256(utf8ToBytes("BLS-SIG-KEYGEN-SALT-"));
}

/** KeyGen (draft-06, 2.3). */
export function keyGenScalar(ikm: Uint8Array, firstSalt: Uint8Array, keyInfo: Uint8Array): bigint {
  const material = concatBytes(ikm, Uint8Array.of(0));
  const info = concatBytes(keyInfo, Uint8Array.of(0, OKM_BYTES));
  let scalar = 0n;
  for (let salt = firstSalt; scalar === 0n; salt = sha256(salt)) {
    const okm = hkdf(sha256, material, salt, info, OKM_BYTES);
    scalar = bytesToBigInt(okm) % GROUP_ORDER;
    okm.fill(0);
  }
  material.fill(0);
  return scalar;
}
