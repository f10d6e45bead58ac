import type { Engine } from "@bls/api";
import { createMclGroup, type MclPoint } from "./group.js";
import { createMclPairing, type MclLines } from "./pairing.js";
import { Wasm } from "./wasm.js";

export type { MclLines, MclPoint };

export interface MclEngine extends Engine<MclPoint, MclPoint, MclLines> {
  precomputeLines(point: MclPoint): MclLines;
  /** The size of this instance's wasm memory, which never shrinks. */
  memoryBytes(): number;
}

/** Each call makes a wasm instance of its own. */
export async function createEngine(): Promise<MclEngine> {
  const wasm = await Wasm.create();
  return {
    name: "mcl",
    splitsScalars: true,
    G1: createMclGroup(wasm, "G1"),
    G2: createMclGroup(wasm, "G2"),
    ...createMclPairing(wasm),
    memoryBytes: () => wasm.heap.length,
  };
}
