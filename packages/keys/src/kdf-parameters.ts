export type Kdf =
  | {
      readonly name: "scrypt";
      readonly salt: Uint8Array;
      readonly n: number;
      readonly r: number;
      readonly p: number;
    }
  | { readonly name: "pbkdf2"; readonly salt: Uint8Array; readonly c: number };

/** Half is the cipher's key, and half goes into the checksum. A longer `dklen` starts with the same bytes. */
export const DERIVED_BYTES = 32;

/** Past these, a keystore is refused before any work. The EIP's own parameters are 4 to 64 times lower. */
export const KDF_LIMITS = {
  /** 128 n r. */
  scryptMemoryBytes: 2 ** 30,
  /** n r p. */
  scryptWork: 2 ** 24,
  /** r p, which sizes scrypt's other buffer. */
  scryptBlocks: 2 ** 10,
  pbkdf2Rounds: 2 ** 24,
} as const;

/** The limit, and room for scrypt's smaller buffers. */
export const SCRYPT_MAX_MEMORY: number = KDF_LIMITS.scryptMemoryBytes + 2 ** 20;
