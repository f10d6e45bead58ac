import type { EngineGroup, Format, GroupName } from "@bls/api";
import { compress } from "@bls/api/internal";
import { createFieldCodec } from "./field.js";
import { generatorOf, isIdentity, type MclPoint, pointBytes } from "./points.js";
import { FP_BYTES, succeed, type Wasm } from "./wasm.js";

const FR_BYTES = 32;
/** Bounds the wasm memory that one multi-scalar multiplication takes. */
const MSM_CHUNK = 8192;

export function createMclGroup(wasm: Wasm, name: GroupName): EngineGroup<MclPoint> {
  const size = pointBytes(name);
  const zOffset = (2 * size) / 3;
  // The encoding puts c1 before c0.
  const coordinateOrder = name === "G1" ? [0, 1] : [1, 0, 3, 2];
  const field = createFieldCodec(wasm);
  const fn = (operation: string) => wasm.fn(`${name}_${operation}`);
  const c = {
    add: fn("add"),
    deserialize: fn("deserialize"),
    hash: fn("hashAndMapToWithDst"),
    isValid: fn("isValid"),
    isValidOrder: fn("isValidOrder"),
    mul: fn("mul"),
    mulCT: fn("mulCT"),
    mulVec: fn("mulVec"),
    neg: fn("neg"),
    normalize: fn("normalize"),
    setFp: wasm.fn("Fp_setInt32"),
    setScalarBigEndian: wasm.fn("Fr_setBigEndianMod"),
    setScalarLittleEndian: wasm.fn("Fr_setLittleEndian"),
  };

  /** Copies a point in, with `spare` bytes after it. */
  function place(point: MclPoint, spare = 0): number {
    const at = wasm.reserve(size + spare);
    wasm.write(at, point);
    return at;
  }

  const identity = new Uint8Array(size);

  function decode(bytes: Uint8Array, format: Format): MclPoint | undefined {
    const at = place(identity, zOffset);
    if (format === "compressed") {
      wasm.write(at + size, bytes);
      if (c.deserialize(at, at + size, bytes.length) !== bytes.length) return undefined;
      // mcl takes the sign from y.c1 even where that is zero, and the format then takes it from y.c0.
      const isReal =
        name === "G2" && wasm.read(at + zOffset - FP_BYTES, FP_BYTES).every((byte) => byte === 0);
      if (isReal && compress(field.serialize(at, coordinateOrder, at + size))[0] !== bytes[0]) c.neg(at, at);
    } else {
      field.deserialize(at, coordinateOrder, at + size, bytes);
      c.setFp(at + zOffset, 1);
      if (!c.isValid(at)) return undefined;
    }
    return wasm.read(at, size);
  }

  function sum(points: readonly MclPoint[]): MclPoint {
    const at = place(identity, size);
    try {
      for (const point of points) {
        wasm.write(at + size, point);
        c.add(at, at, at + size);
      }
      return wasm.read(at, size);
    } finally {
      // SECURITY: timelock's secret point is the sum of two blinded products.
      wasm.wipe("shallow");
    }
  }

  function msmChunk(points: readonly MclPoint[], scalars: readonly bigint[]): MclPoint {
    const count = points.length;
    const result = wasm.reserve(size + count * (size + FR_BYTES) + FR_BYTES);
    const bases = result + size;
    const factors = bases + count * size;
    const buffer = factors + count * FR_BYTES;
    const wordBytes = new Uint8Array(FR_BYTES);
    const words = new DataView(wordBytes.buffer);
    points.forEach((point, i) => {
      wasm.write(bases + i * size, point);
      for (let word = 0; word < FR_BYTES / 8; word++)
        words.setBigUint64(8 * word, (scalars[i] as bigint) >> BigInt(64 * word), true);
      wasm.write(buffer, wordBytes);
      succeed(c.setScalarLittleEndian(factors + i * FR_BYTES, buffer, FR_BYTES), "reading a scalar");
    });
    if (count === 1) c.mul(result, bases, factors);
    else c.mulVec(result, bases, factors, count);
    return wasm.read(result, size);
  }

  return {
    generator: generatorOf(name),
    identity,
    decode,
    encode(point) {
      const at = place(point, zOffset);
      try {
        c.normalize(at, at);
        return field.serialize(at, coordinateOrder, at + size);
      } finally {
        // SECURITY: a secret point is encoded on its way to another engine's pairing.
        wasm.wipe("shallow");
      }
    },
    inSubgroup: (point) => c.isValidOrder(place(point)) === 1,
    isIdentity,
    hash(message, dst) {
      const at = wasm.reserve(size + dst.length + message.length);
      const tag = at + size;
      wasm.write(tag, dst);
      wasm.write(tag + dst.length, message);
      succeed(c.hash(at, tag + dst.length, message.length, tag, dst.length), "hash-to-curve");
      return wasm.read(at, size);
    },
    sum,
    negate(point) {
      const at = place(point);
      c.neg(at, at);
      return wasm.read(at, size);
    },
    msm(points, scalars) {
      const parts: MclPoint[] = [];
      for (let start = 0; start < points.length; start += MSM_CHUNK) {
        parts.push(msmChunk(points.slice(start, start + MSM_CHUNK), scalars.slice(start, start + MSM_CHUNK)));
      }
      return sum(parts);
    },
    multiplySecret(point, secret) {
      const at = place(point, 2 * FR_BYTES);
      const scalar = at + size;
      try {
        wasm.write(scalar + FR_BYTES, secret);
        succeed(c.setScalarBigEndian(scalar, scalar + FR_BYTES, FR_BYTES), "reading a secret key");
        c.mulCT(at, at, scalar);
        // The Jacobian z of a product can leak bits of the scalar.
        c.normalize(at, at);
        return wasm.read(at, size);
      } finally {
        wasm.wipe("deep");
      }
    },
  };
}
