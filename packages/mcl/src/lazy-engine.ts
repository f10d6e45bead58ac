import type { EngineGroup, GroupName } from "@bls/api";
import { readDependencyFile } from "@bls/api/installed";
import { engineOver, type MclEngine } from "./assemble.js";
import { construct, createMemory, decodeBase64, findBase64, type Instance, WASM_HEADER } from "./instance.js";
import { generatorOf, isIdentity, type MclPoint, pointBytes } from "./points.js";

/** Calls `start` inside the first operation that computes. */
function engineOnDemand(start: () => Instance): MclEngine {
  let engine: MclEngine | undefined;
  function started(): MclEngine {
    engine ??= engineOver(start());
    return engine;
  }

  const lazyGroup = (name: GroupName): EngineGroup<MclPoint> => ({
    generator: generatorOf(name),
    identity: new Uint8Array(pointBytes(name)),
    isIdentity,
    decode: (bytes, format) => started()[name].decode(bytes, format),
    encode: (point) => started()[name].encode(point),
    inSubgroup: (point) => started()[name].inSubgroup(point),
    hash: (message, dst) => started()[name].hash(message, dst),
    sum: (points) => started()[name].sum(points),
    negate: (point) => started()[name].negate(point),
    msm: (points, scalars) => started()[name].msm(points, scalars),
    multiplySecret: (point, secret) => started()[name].multiplySecret(point, secret),
  });

  return {
    name: "mcl",
    splitsScalars: true,
    G1: lazyGroup("G1"),
    G2: lazyGroup("G2"),
    pairingProduct: (pairs) => started().pairingProduct(pairs),
    multiplyGt: (a, b) => started().multiplyGt(a, b),
    precomputeLines: (point) => started().precomputeLines(point),
    memoryBytes: () => started().memoryBytes(),
  };
}

/** An engine whose wasm starts only when it is needed. A runtime that could not start it fails here already. */
export async function createLazyEngine(): Promise<MclEngine> {
  // Reading the script takes a small part of the time of importing it.
  const script = readDependencyFile("@bls/mcl", "mcl-wasm", "dist/mcl_c.js");
  const base64 = script && findBase64(script);
  if (!base64) return (await import("./engine.js")).createEngine();
  // Each throws where the runtime refuses it.
  const spareMemories = [createMemory()];
  new WebAssembly.Module(decodeBase64(WASM_HEADER));
  return engineOnDemand(() => {
    // A start that failed may have written to its memory, so the next one gets another.
    const memory = spareMemories.pop() ?? createMemory();
    const module = new WebAssembly.Module(decodeBase64(base64));
    return construct(new WebAssembly.Instance(module, { env: { memory } }), memory);
  });
}
