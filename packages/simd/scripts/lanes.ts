import { createRequire } from "node:module";
import { type Bls, createBls } from "@bls/api";
import { createEngine } from "../src/engine.js";
import { type Kernel, loadKernel } from "../src/kernel.js";
import { compile, compilerTrouble, type LaneKind } from "./compile.js";

/** The kinds of lanes that can be built and run here, fastest first. */
export function runnableLanes(): LaneKind[] {
  if (compilerTrouble()) return [];
  try {
    loadKernel();
    return ["ifma", "plain"];
  } catch (error) {
    // Any other failure to load is a fault, and must not pass for a processor without IFMA.
    if (process.arch === "x64" && (error as { code?: unknown }).code !== "ERR_BLS_KERNEL") throw error;
    return ["plain"];
  }
}

/** For IFMA, the very binary that the package ships. */
export function kernelFor(lanes: LaneKind): Kernel {
  return lanes === "ifma" ? loadKernel() : createRequire(import.meta.url)(compile({ lanes }));
}

/** With its one size threshold at zero, so that the kernel runs wherever it can. */
export async function backendFor(lanes: LaneKind): Promise<Bls> {
  return createBls(await createEngine(kernelFor(lanes), { decodeFrom: 0 }));
}
