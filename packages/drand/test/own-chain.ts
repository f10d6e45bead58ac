// Chains under a key of ours, made with none of the package's code.
import { createHash } from "node:crypto";
import { load, SecretKey } from "@bls/auto";
import { expect } from "vitest";

export const bls = await load();
const key = SecretKey.fromBigInt(12381n);

export const SCHEMES = {
  "pedersen-bls-chained": bls.minPk.basic,
  "pedersen-bls-unchained": bls.minPk.basic,
  "bls-unchained-g1-rfc9380": bls.minSig.basic,
  "bls-unchained-on-g1": bls.minSig.basic.withDst(bls.minPk.basic.dst),
};

const sha256 = (hex: string) => createHash("sha256").update(hex, "hex").digest("hex");
const uint = (value: number, bytes: number) => value.toString(16).padStart(2 * bytes, "0");

export function ownChain(
  schemeID = "bls-unchained-g1-rfc9380",
  public_key = SCHEMES[schemeID].publicKey(key).toHex(),
) {
  const [period, genesis_time, groupHash, beaconID] = [3, 1_700_000_000, "ab".repeat(32), "ours"];
  const hash = sha256(
    uint(period, 4) + uint(genesis_time, 8) + public_key + groupHash + Buffer.from(beaconID).toString("hex"),
  );
  function beacon(round: number) {
    const previous = schemeID === "pedersen-bls-chained" ? { previous_signature: "cd".repeat(96) } : {};
    const message = Buffer.from(sha256((previous.previous_signature ?? "") + uint(round, 8)), "hex");
    const signature: string = SCHEMES[schemeID].sign(key, message).toHex();
    return { round, randomness: sha256(signature), signature, ...previous };
  }
  return {
    info: { public_key, period, genesis_time, hash, groupHash, schemeID, metadata: { beaconID } },
    beacon,
  };
}

export const failure = (code: string, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
