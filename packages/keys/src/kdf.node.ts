import { pbkdf2, scrypt } from "node:crypto";
import { stretch as stretchPortably } from "./kdf.portable.js";
import { DERIVED_BYTES, type Kdf, SCRYPT_MAX_MEMORY } from "./kdf-parameters.js";

/** Runs on Node's thread pool. */
export function stretch(password: Uint8Array, kdf: Kdf): Promise<Uint8Array> {
  // OpenSSL enforces a bound of RFC 7914 that other wallets ignore.
  if (kdf.name === "scrypt" && kdf.n >= 2 ** (16 * kdf.r)) return stretchPortably(password, kdf);
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, key: Uint8Array): void => (error ? reject(error) : resolve(key));
    if (kdf.name === "pbkdf2") pbkdf2(password, kdf.salt, kdf.c, DERIVED_BYTES, "sha256", done);
    else
      scrypt(
        password,
        kdf.salt,
        DERIVED_BYTES,
        { N: kdf.n, r: kdf.r, p: kdf.p, maxmem: SCRYPT_MAX_MEMORY },
        done,
      );
  });
}
