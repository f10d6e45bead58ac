import { hexToBytes } from "@noble/hashes/utils.js";
import { same } from "../assert.js";
import type { VectorSource } from "../case.js";

export function readText(vectors: VectorSource, path: string): string {
  return new TextDecoder().decode(vectors.read(path));
}

export function readJson<T>(vectors: VectorSource, path: string): T {
  return JSON.parse(readText(vectors, path)) as T;
}

/** A loader that reads less than all of its data must not pass. */
export function counted<T>(cases: T[], count: number): T[] {
  same(cases.length, count, "the number of cases read");
  return cases;
}

export function readFolder<T>(
  vectors: VectorSource,
  folder: string,
  count: number,
): [name: string, content: T][] {
  return counted(vectors.list(folder).sort(), count).map((name) => [
    name,
    readJson<T>(vectors, `${folder}/${name}`),
  ]);
}

export function bytes(hex: string): Uint8Array {
  return hexToBytes(hex.replace(/^0x/, ""));
}

/** The uncompressed encoding of RFC 9380's `{ x, y }`, where an Fp2 is "c0,c1". */
export function coordinatesHex({ x, y }: { x: string; y: string }): string {
  return [x, y].map((coordinate) => coordinate.split(",").reverse().join("").replaceAll("0x", "")).join("");
}
