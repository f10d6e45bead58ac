// As much of Ethereum's SSZ hashing as the examples need.
import { numberToBytesLE } from "@noble/curves/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { fromHex } from "./command-line.js";

const CHUNK = 32;

function merkleize(bytes: Uint8Array): Uint8Array {
  let size = CHUNK;
  while (size < bytes.length) size *= 2;
  const padded = concatBytes(bytes, new Uint8Array(size - bytes.length));
  if (size === CHUNK) return padded;
  return sha256(concatBytes(merkleize(padded.subarray(0, size / 2)), merkleize(padded.subarray(size / 2))));
}

export function uint64(value: number | string): Uint8Array {
  return numberToBytesLE(BigInt(value), 8);
}

/** Checked, because padding would give a shorter value the same root. */
export function fixedBytes(hex: string, length: number): Uint8Array {
  const bytes = fromHex(hex);
  if (bytes.length !== length) throw new Error(`expected ${length} bytes, got ${bytes.length}: ${hex}`);
  return bytes;
}

/** The root of a container of fixed-size fields. */
export function hashTreeRoot(...fields: Uint8Array[]): Uint8Array {
  return merkleize(concatBytes(...fields.map(merkleize)));
}

/** What a validator signs: an object's root, bound to a purpose and a chain. */
export function signingRoot(
  objectRoot: Uint8Array,
  domain: { type: number; forkVersion: string; genesisValidatorsRoot: string },
): Uint8Array {
  const forkRoot = hashTreeRoot(
    fixedBytes(domain.forkVersion, 4),
    fixedBytes(domain.genesisValidatorsRoot, 32),
  );
  return hashTreeRoot(objectRoot, concatBytes(numberToBytesLE(domain.type, 4), forkRoot.subarray(0, 28)));
}
