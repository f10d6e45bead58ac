import { BlsError } from "@bls/api";
import { bytesToHex } from "@noble/hashes/utils.js";
import { takeFixed } from "../ssz.js";

/** Each network's genesis fork version. A deposit is signed under that one, whatever forks have followed. */
export const FORK_VERSIONS: ReadonlyMap<string, string> = new Map([
  ["mainnet", "00000000"],
  ["sepolia", "90000069"],
  ["hoodi", "10000910"],
  ["holesky", "01017000"],
  ["ephemery", "1000101b"],
  ["goerli", "00001020"],
  ["prater", "00001020"],
  ["pyrmont", "00002009"],
  ["medalla", "00000001"],
]);

export function networkOf(forkVersion: string): string | undefined {
  return [...FORK_VERSIONS].find(([, version]) => version === forkVersion)?.[0];
}

export function describeForkVersion(forkVersion: string): string {
  return `0x${forkVersion} (${networkOf(forkVersion) ?? "no known network"})`;
}

/** The fork version of a network that the caller gave by name, or as that version itself. */
export function takeNetwork(network: string | Uint8Array): string {
  if (typeof network !== "string" || /^(0x)?[0-9a-f]{8}$/i.test(network))
    return bytesToHex(takeFixed(network, 4, "network"));
  const version = FORK_VERSIONS.get(network.toLowerCase());
  if (version) return version;
  const names = [...FORK_VERSIONS.keys()].join(", ");
  throw new BlsError("BAD_ARGUMENT", `network must be one of ${names}, or a genesis fork version in hex`);
}
