import { bytesToHex } from "@noble/hashes/utils.js";
import { GT, hasBrand } from "../base/brand.js";
import { equalBytes } from "../base/bytes.js";
import { FIELD_BYTES } from "../base/constants.js";
import type { Gt } from "../base/types.js";
import type { TypedEngine } from "../engine/values.js";
import { takeBytes, wrongType } from "../input/arguments.js";

const GT_BYTES = 12 * FIELD_BYTES;

export function gtOne(): Uint8Array {
  const bytes = new Uint8Array(GT_BYTES);
  bytes[FIELD_BYTES - 1] = 1;
  return bytes;
}

export function isGtOne(bytes: Uint8Array): boolean {
  if (bytes.length !== GT_BYTES) throw new Error(`the engine gave a pairing of ${bytes.length} bytes`);
  return bytes.every((byte, i) => byte === (i === FIELD_BYTES - 1 ? 1 : 0));
}

function bytesOf(other: Gt): Uint8Array {
  const bytes = hasBrand(other, GT) && takeBytes(other.toBytes(), "other");
  if (bytes && bytes.length === GT_BYTES) return bytes;
  throw wrongType("other", "the result of a pairing", other);
}

const ownBytes = new WeakMap<Gt, Uint8Array>();

/** Zeroes a pairing that was a shared secret. It must not be used again. */
export function wipeGt(gt: Gt): void {
  ownBytes.get(gt)?.fill(0);
}

export function createGt(engine: TypedEngine, bytes: Uint8Array): Gt {
  // A deep comparison sees `hex` alone: the functions differ between equal values.
  const gt = Object.defineProperties({} as Gt, {
    hex: { enumerable: true, get: () => bytesToHex(bytes) },
    [GT]: { value: true },
    equals: { value: (other: Gt) => equalBytes(bytes, bytesOf(other)) },
    multiply: { value: (other: Gt) => createGt(engine, engine.multiplyGt(bytes, bytesOf(other))) },
    isOne: { value: () => isGtOne(bytes) },
    toBytes: { value: () => new Uint8Array(bytes) },
  });
  ownBytes.set(gt, bytes);
  return Object.freeze(gt);
}
