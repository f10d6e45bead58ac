// Chosen by export conditions where there are no native addons, so that a bundler sees neither them nor mcl.
import type { Engine } from "@bls/api";
import type { Tracer } from "@bls/api/engine";
import { createEngine } from "@bls/noble/engine";
import type { Entry, KernelName } from "../kernel/types.js";

export const defaultThreads = (): number => 1;

export function loadNative(_name: KernelName): Entry {
  throw new Error("this runtime or bundle has no native addons");
}

export async function createSigner(_tracer: Tracer): Promise<Engine<object, object>> {
  return createEngine();
}
