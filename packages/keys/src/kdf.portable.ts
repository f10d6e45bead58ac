import { pbkdf2Async } from "@noble/hashes/pbkdf2.js";
import { scryptAsync } from "@noble/hashes/scrypt.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { DERIVED_BYTES, type Kdf, SCRYPT_MAX_MEMORY } from "./kdf-parameters.js";

/** Runs on this thread, and yields to the event loop every few milliseconds. */
export function stretch(password: Uint8Array, kdf: Kdf): Promise<Uint8Array> {
  if (kdf.name === "pbkdf2")
    return pbkdf2Async(sha256, password, kdf.salt, { c: kdf.c, dkLen: DERIVED_BYTES });
  return scryptAsync(password, kdf.salt, {
    N: kdf.n,
    r: kdf.r,
    p: kdf.p,
    dkLen: DERIVED_BYTES,
    maxmem: SCRYPT_MAX_MEMORY,
  });
}
