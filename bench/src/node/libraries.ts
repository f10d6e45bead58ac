import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Bls } from "@bls/api";
import { type Library, ourLibrary } from "../library.js";
import { BASELINE } from "../reach.js";
import { loadBackend } from "./backends.js";

/** By package name. Nothing is imported before it is asked for, so that load time can be measured. */
const PEERS: Record<string, () => Promise<Library>> = {
  "@chainsafe/blst": async () => (await import("../peers/blst.js")).blstPeer(),
  "bls-eth-wasm": async () => (await import("../peers/bls-eth-wasm.js")).blsEthWasmPeer(),
  "@noble/curves": async () => (await import("../peers/noble.js")).noblePeer(),
};

export const PEER_OF: Record<string, string> = {
  blst: "@chainsafe/blst",
  simd: "@chainsafe/blst",
  mcl: "bls-eth-wasm",
  noble: "@noble/curves",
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
