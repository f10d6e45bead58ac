import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Bls } from "@bls/api";
import { type Library, ourLibrary } from "../library.js";
import { BASELINE } from "../reach.js";
import { loadBackend } from "./backends.js";

/** By package name. Nothing is imported before it is asked for, so that load time can be measured. */
const PEERS: Record<string, () => Promise<Library>> = {
  "@chainsafe/blst": async () => (await import("../peers/blst.js")).blstPeer(),
  "@chainsafe/lodestar-z": async () => (await import("../peers/lodestar-z.js")).lodestarZPeer(),
  "bls-eth-wasm": async () => (await import("../peers/bls-eth-wasm.js")).blsEthWasmPeer(),
  "@noble/curves": async () => (await import("../peers/noble.js")).noblePeer(),
};

const NATIVE_PEERS = ["@chainsafe/blst", "@chainsafe/lodestar-z"];

export const PEERS_OF: Record<string, readonly string[]> = {
  blst: NATIVE_PEERS,
  simd: NATIVE_PEERS,
  mcl: ["bls-eth-wasm"],
  noble: ["@noble/curves"],
};

/** The @bls/simd of another built checkout, as a peer. */
export async function loadBaseline(checkout: string): Promise<Library> {
  const simd: { load(): Promise<Bls> } = await import(
    pathToFileURL(join(checkout, "packages/simd/dist/index.js")).href
  );
  return { name: BASELINE, variants: ourLibrary(await simd.load()).variants };
}

export async function loadLibrary(name: string): Promise<Library> {
  return PEERS[name]?.() ?? ourLibrary(await loadBackend(name.replace("@bls/", "")));
}

/** A native peer has no binary for some systems, and is then left out with a word. */
export async function loadPeers(names: readonly string[]): Promise<Library[]> {
  const results = await Promise.allSettled(names.map(loadLibrary));
  return results.flatMap((result, i) => {
    if (result.status === "fulfilled") return result.value;
    console.error(`skipped: ${names[i]} did not load (${result.reason})`);
    return [];
  });
}
