import { type Library, ourLibrary } from "../library.js";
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

export async function loadLibrary(name: string): Promise<Library> {
  return PEERS[name]?.() ?? ourLibrary(await loadBackend(name.replace("@bls/", "")));
}
