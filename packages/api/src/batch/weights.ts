import { bytesToBigInt, isBytes } from "../base/bytes.js";
import { BlsError } from "../base/errors.js";
import { secureRandom } from "../base/random.js";
import type { BatchOptions } from "../base/types.js";
import type { Weights } from "../engine/types.js";
import { checkObject, takeBytes, wrongType } from "../input/arguments.js";

/** A working source gives this many zero weights in a row once in 2^256 tries. */
const MAX_DRAWS = 4;

export class WeightSource {
  /** Did the caller ask for nothing that an engine's own 64-bit weights lack? */
  readonly isDefault: boolean;
  readonly #size: 8 | 16;
  readonly #rng: (length: number) => Uint8Array;

  constructor(options: BatchOptions = {}) {
    checkObject(options, "options");
    const { bits = 64, rng = secureRandom } = options;
    if (bits !== 64 && bits !== 128) throw new BlsError("BAD_ARGUMENT", "bits must be 64 or 128");
    if (typeof rng !== "function") throw wrongType("rng", "a function", rng);
    this.isDefault = bits === 64 && rng === secureRandom;
    this.#size = bits === 64 ? 8 : 16;
    this.#rng = rng;
  }

  draw(count: number): Weights {
    const size = this.#size;
    const bytes = this.#randomBytes(count * size);
    for (let offset = 0; offset < bytes.length; offset += size) {
      // SECURITY: a zero weight would leave its set unchecked.
      for (let draws = 1; isZero(bytes, offset, size); draws++) {
        if (draws === MAX_DRAWS) throw new BlsError("BAD_ARGUMENT", "rng keeps returning zeros");
        bytes.set(this.#randomBytes(size), offset);
      }
    }
    return { size, bytes, isDefault: this.isDefault };
  }

  #randomBytes(length: number): Uint8Array {
    const drawn = this.#rng.call(undefined, length);
    const bytes = isBytes(drawn) ? takeBytes(drawn, "the result of rng") : undefined;
    if (bytes?.length === length) return bytes;
    throw new BlsError("BAD_ARGUMENT", `rng(${length}) must return a Uint8Array of ${length} bytes`);
  }
}

function isZero(bytes: Uint8Array, offset: number, size: number): boolean {
  for (let i = offset; i < offset + size; i++) if (bytes[i] !== 0) return false;
  return true;
}

/** The square of the curve's parameter. The endomorphisms multiply a point by it almost for free. */
const Z_SQUARED = 0xac45a4010001a4020000000100000000n;

/**
 * When `split`, halves a and b of a weight stand for a + b z^2, which takes half the doublings.
 * SECURITY: a < z^2 and the sum is below r, so distinct weights stay distinct and non-zero modulo r.
 */
export function weightScalars({ size, bytes }: Weights, { split }: { split: boolean }): bigint[] {
  const half = size / 2;
  const radix = split ? Z_SQUARED : 1n << BigInt(8 * half);
  const halfAt = (offset: number): bigint => bytesToBigInt(bytes.subarray(offset, offset + half));
  return Array.from(
    { length: bytes.length / size },
    (_, i) => halfAt(i * size) * radix + halfAt(i * size + half),
  );
}
