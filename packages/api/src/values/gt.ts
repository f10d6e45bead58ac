import { equalBytes } from "../base/bytes.js";
import { FIELD_BYTES } from "../base/constants.js";
import type { Engine } from "../engine/types.js";
import { wrongType } from "../input/arguments.js";
import type { Gt } from "../types.js";

const GT_BYTES = 12 * FIELD_BYTES;
const BRAND = Symbol.for("@bls/api/Gt");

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
  if (typeof other !== "object" || other === null || !(BRAND in other)) {
    throw wrongType("other", "the result of a pairing", other);
  }
  return other.toBytes();
}

export function createGt(engine: Engine, bytes: Uint8Array): Gt {
  return Object.freeze({
    [BRAND]: true,
    equals: (other: Gt) => equalBytes(bytes, bytesOf(other)),
    multiply: (other: Gt) => createGt(engine, engine.multiplyGt(bytes, bytesOf(other))),
    isOne: () => isGtOne(bytes),
    toBytes: () => new Uint8Array(bytes),
  });
}
