import type { Engine } from "@bls/api";
import { createMclGroup } from "./group.js";
import type { Instance } from "./instance.js";
import { createMclPairing, type MclLines } from "./pairing.js";
import type { MclPoint } from "./points.js";
import { Wasm } from "./wasm.js";

export interface MclEngine extends Engine<MclPoint, MclPoint, MclLines> {
  precomputeLines(point: MclPoint): MclLines;
  /** The size of this instance's wasm memory, which never shrinks. */
  memoryBytes(): number;
}

export function engineOver(instance: Instance): MclEngine {
  const wasm = new Wasm(instance);
  return {
    name: "mcl",
    splitsScalars: true,
    G1: createMclGroup(wasm, "G1"),
    G2: createMclGroup(wasm, "G2"),
    ...createMclPairing(wasm),
    memoryBytes: () => wasm.heap.length,
  };
}
