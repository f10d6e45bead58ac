// The kernels that tests and tools can run here. They are the very files that the package ships.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Bls } from "@bls/api";
import { createBls, createTracer } from "@bls/api/engine";
import { createSigner, loadNative } from "#platform";
import { createEngine, prove } from "../src/engine.js";
import { type Entry, KERNEL_NAMES, type KernelName } from "../src/kernel/types.js";
import { instantiate, wasmEntry } from "../src/kernel/wasm.js";
import { type Build, compile } from "./compile.js";
import { PACKAGE } from "./sources.js";
import { compilerTrouble } from "./toolchains.js";

export const fieldOf = (build: Build): KernelName => (build === "plain" ? "ifma" : build);

function whyNot(name: KernelName): string | undefined {
  try {
    if (name !== "wasm") loadNative(name);
    return undefined;
  } catch (error) {
    const isUnsupported = (error as { code?: unknown }).code === "ERR_BLS_KERNEL";
    // Any other failure to load is a fault, and must not pass for a processor that lacks the instructions.
    if (!isUnsupported && process.arch === "x64" && !compilerTrouble()) throw error;
    return (error as Error).message;
  }
}

/** Fastest first. Throws if one that BLS_REQUIRE_KERNELS names cannot run. */
export function runnableKernels(): KernelName[] {
  for (const name of process.env.BLS_REQUIRE_KERNELS?.split(",").filter(Boolean) ?? []) {
    const reason = KERNEL_NAMES.includes(name as KernelName)
      ? whyNot(name as KernelName)
      : "there is no such kernel";
    if (reason) throw new Error(`the ${name} kernel is required, but ${reason}`);
  }
  return KERNEL_NAMES.filter((name) => !whyNot(name));
}

/** Also the ifma field on plain lanes, where its instructions cannot run. */
export function runnableBuilds(): Build[] {
  const kernels = runnableKernels();
  return kernels.includes("ifma") || compilerTrouble() ? kernels : [...kernels, "plain"];
}

export const loadAddon = (path: string): Entry =>
  (createRequire(import.meta.url)(path) as { call: Entry }).call;

export const shippedWasm = (): Promise<WebAssembly.Module> =>
  WebAssembly.compile(readFileSync(join(PACKAGE, "kernel.wasm")));

export async function entryFor(build: Build): Promise<Entry> {
  if (build === "wasm") return wasmEntry(await instantiate(await shippedWasm()));
  return build === "plain" ? loadAddon(await compile(build)) : loadNative(build);
}

/** It hands nothing to blst, so that the kernel runs wherever it can. */
export async function backendOver(build: Build, entry?: Entry): Promise<Bls> {
  const tracer = createTracer();
  const proven = prove(fieldOf(build), entry ?? (await entryFor(build)), tracer);
  return createBls(createEngine(proven, (await createSigner(tracer)).engine, tracer));
}
