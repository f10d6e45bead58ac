import type { ChainInfo } from "@bls/drand";
import type { Inputs } from "@bls/harness";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

export interface SignedRound {
  readonly message: Uint8Array;
  readonly signature: Uint8Array;
  /** As the HTTP API serves it. */
  readonly beacon: { round: number; randomness: string; signature: string };
}

const uint64 = (value: number): Buffer => Buffer.from(value.toString(16).padStart(16, "0"), "hex");

/** A chain in quicknet's scheme, under a key of ours. `inputs` must be min-sig's. */
export function ownChain(inputs: Inputs): { info: Required<ChainInfo>; sign(round: number): SignedRound } {
  const [period, genesis, seed] = [3, 1_700_000_000, new Uint8Array(32)];
  const publicKey = inputs.publicKey(0);
  const secretKey = inputs.secret(0);
  const info = {
    public_key: bytesToHex(publicKey),
    period,
    genesis_time: genesis,
    hash: bytesToHex(sha256(Buffer.concat([uint64(period).subarray(4), uint64(genesis), publicKey, seed]))),
    groupHash: bytesToHex(seed),
    schemeID: "bls-unchained-g1-rfc9380",
    metadata: { beaconID: "default" },
  };
  function sign(round: number): SignedRound {
    const message = sha256(uint64(round));
    const signature = inputs.variant.basic.sign(secretKey, message).toBytes();
    const beacon = { round, randomness: bytesToHex(sha256(signature)), signature: bytesToHex(signature) };
    // Parsed, so that the strings lie in memory as a file's do.
    return { message, signature, beacon: JSON.parse(JSON.stringify(beacon)) };
  }
  return { info, sign };
}
