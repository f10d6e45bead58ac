import type { Point, SignatureSet } from "@bls/api";

const MESSAGE_BYTES = 32;
const SLAB_BYTES = 2 ** 15;

/** A set whose bytes lie in an array that it shares. Two arrays a beacon would keep the collector busy. */
export class PackedSet implements SignatureSet {
  readonly publicKey: Point;
  readonly #slab: Uint8Array;
  readonly #start: number;
  readonly #end: number;

  constructor(publicKey: Point, slab: Uint8Array, start: number, end: number) {
    this.publicKey = publicKey;
    this.#slab = slab;
    this.#start = start;
    this.#end = end;
  }

  get message(): Uint8Array {
    return this.#slab.subarray(this.#start, this.#start + MESSAGE_BYTES);
  }

  get signature(): Uint8Array {
    return this.#slab.subarray(this.#start + MESSAGE_BYTES, this.#end);
  }
}

export function setPacker(publicKey: Point): (message: Uint8Array, signature: Uint8Array) => PackedSet {
  let slab = new Uint8Array();
  let end = 0;
  return (message, signature) => {
    const length = MESSAGE_BYTES + signature.length;
    if (end + length > slab.length) [slab, end] = [new Uint8Array(SLAB_BYTES), 0];
    slab.set(message, end);
    slab.set(signature, end + MESSAGE_BYTES);
    end += length;
    return new PackedSet(publicKey, slab, end - length, end);
  };
}
