import { FP_BYTES, type Wasm } from "./wasm.js";

/** Moves base field elements between mcl's Montgomery form and big-endian bytes. */
export interface FieldCodec {
  /** `order[i]` is the element in memory that comes i-th in the bytes; `buffer` has room for them all. */
  serialize(elements: number, order: readonly number[], buffer: number): Uint8Array;
  deserialize(elements: number, order: readonly number[], buffer: number, bytes: Uint8Array): void;
}

export function createFieldCodec(wasm: Wasm): FieldCodec {
  const serialize = wasm.fn("Fp_serialize");
  const deserialize = wasm.fn("Fp_deserialize");
  const expectWhole = (moved: number): void => {
    if (moved !== FP_BYTES) throw new Error("mcl failed to convert a field element");
  };
  return {
    serialize(elements, order, buffer) {
      for (const [i, element] of order.entries()) {
        expectWhole(serialize(buffer + i * FP_BYTES, FP_BYTES, elements + element * FP_BYTES));
      }
      return wasm.read(buffer, order.length * FP_BYTES);
    },
    deserialize(elements, order, buffer, bytes) {
      wasm.write(buffer, bytes);
      for (const [i, element] of order.entries()) {
        expectWhole(deserialize(elements + element * FP_BYTES, buffer + i * FP_BYTES, FP_BYTES));
      }
    },
  };
}
