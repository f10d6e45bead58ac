import { availableParallelism } from "node:os";
import { isMainThread } from "node:worker_threads";
import type { Engine } from "@bls/api";
import type { Tracer } from "@bls/api/engine";
import { findManifest, isMissing, placesOf, requireFrom } from "@bls/api/installed";
import type { Entry, KernelName } from "../kernel/types.js";

/** Threads start afresh for each stage of a batch, so past this they cost more than they save. */
const DEFAULT_THREADS_AT_MOST = 16;

export const defaultThreads = (): number =>
  isMainThread ? Math.min(availableParallelism(), DEFAULT_THREADS_AT_MOST) : 1;

/** Throws the reason if there is no binary, or if the processor or the system cannot run it. */
export function loadNative(name: KernelName): Entry {
  const platform = `${process.platform}-${process.arch}`;
  const manifest = findManifest("@bls/simd", placesOf(import.meta.url));
  if (!manifest) {
    throw new Error(
      `there is no binary for ${platform}, since no node_modules above this file has @bls/simd`,
    );
  }
  try {
    return (requireFrom(manifest)(`./prebuilds/${platform}-${name}.node`) as { call: Entry }).call;
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
  const remedy =
    platform === "linux-x64" ? "building it takes a C++20 compiler" : "it is built only for linux-x64";
  throw new Error(`there is no binary for ${platform}, since ${remedy}`);
}

/** blst where it loads, and otherwise noble. `backend.engines` tells which. */
export async function createSigner(tracer: Tracer): Promise<Engine<object, object>> {
  try {
    return await (await import("@bls/blst/engine")).createEngine(tracer);
  } catch {
    return (await import("@bls/noble/engine")).createEngine();
  }
}
