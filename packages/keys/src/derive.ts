// EIP-2333's key tree, and EIP-2334's paths in it.
import { SecretKey } from "@bls/api";
import { takeBytes, wrongType } from "@bls/api/internal";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { BlsError } from "./errors.js";

const MAX_INDEX = 2 ** 32 - 1;
const MAX_DEPTH = 255;
const LAMPORT_CHUNKS = 255;
const HASH_BYTES = 32;

/** derive_master_SK. The seed has 32 bytes or more. */
export function deriveMasterKey(seed: Uint8Array): SecretKey {
  const ikm = takeBytes(seed, "seed");
  try {
    if (ikm.length >= 32) return SecretKey.keyGen(ikm);
    throw new BlsError("BAD_LENGTH", `a seed must have 32 bytes or more, got ${ikm.length}`);
  } finally {
    ikm.fill(0);
  }
}

/** derive_child_SK. Every child is hardened, so there is no derivation from public keys. */
export function deriveChildKey(parent: SecretKey, index: number): SecretKey {
  if (!(parent instanceof SecretKey)) throw wrongType("parent", "a SecretKey", parent);
  if (!Number.isInteger(index) || index < 0 || index > MAX_INDEX) {
    throw new BlsError("BAD_ARGUMENT", `index must be a whole number from 0 to ${MAX_INDEX}`);
  }
  const salt = new Uint8Array(4);
  new DataView(salt.buffer).setUint32(0, index);
  const secret = parent.toBytes();
  const lamportKey = sha256.create();
  for (const ikm of [secret, secret.map((byte) => ~byte)]) {
    const chunks = hkdf(sha256, ikm, salt, undefined, LAMPORT_CHUNKS * HASH_BYTES);
    for (let at = 0; at < chunks.length; at += HASH_BYTES)
      lamportKey.update(sha256(chunks.subarray(at, at + HASH_BYTES)));
    chunks.fill(0);
    ikm.fill(0);
  }
  const compressed = lamportKey.digest();
  const child = SecretKey.keyGen(compressed);
  compressed.fill(0);
  return child;
}

/** The message never quotes the path, in case a mnemonic was passed in its place. */
export function parsePath(path: string): number[] {
  if (typeof path !== "string") throw wrongType("path", "a string", path);
  const [root, ...steps] = path.split("/");
  if (
    root !== "m" ||
    steps.length > MAX_DEPTH ||
    steps.some((step) => !/^\d+$/.test(step) || Number(step) > MAX_INDEX)
  ) {
    const hint = path.includes("'") ? "; leave out the apostrophes, as every step is hardened" : "";
    throw new BlsError(
      "BAD_PATH",
      `a path is like m/12381/3600/0/0/0, with up to ${MAX_DEPTH} indices below 2^32${hint}`,
    );
  }
  return steps.map(Number);
}

/** The key at a path. Ethereum validator i signs with `m/12381/3600/i/0/0`. */
export function deriveKey(seed: Uint8Array, path: string): SecretKey {
  return parsePath(path).reduce((parent, index) => {
    const child = deriveChildKey(parent, index);
    parent.destroy();
    return child;
  }, deriveMasterKey(seed));
}
