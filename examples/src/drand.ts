// Verifies drand beacons against a chain's `info`, both as the HTTP API serves them.
import type { Bls, Scheme } from "@bls/api";
import { equalBytes, numberToBytesBE } from "@noble/curves/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { fromHex, readJson, readRecords, runExample } from "./command-line.js";

interface Beacon {
  round: number;
  randomness?: string;
  signature: string;
  previous_signature?: string;
}

function schemeOf({ minPk, minSig }: Bls, schemeId: string): Scheme {
  switch (schemeId) {
    case "pedersen-bls-chained":
    case "pedersen-bls-unchained":
      return minPk.basic;
    case "bls-unchained-g1-rfc9380":
      return minSig.basic;
    case "bls-unchained-on-g1":
      // It hashes to G1, but under the tag that names G2.
      return minSig.basic.withDst(minPk.basic.dst);
    default:
      throw new Error(`unknown drand scheme ${JSON.stringify(schemeId)}`);
  }
}

await runExample(["<info.json>", "<beacons.json>"], (bls, infoPath, beaconsPath) => {
  const info = readJson<{ public_key: string; schemeID: string }>(infoPath, ["public_key", "schemeID"]);
  const chained = info.schemeID === "pedersen-bls-chained";
  const scheme = schemeOf(bls, info.schemeID);
  const beacons = readRecords<Beacon>(beaconsPath, [
    "round",
    "signature",
    ...(chained ? ["previous_signature"] : []),
  ]);
  const publicKey = scheme.variant.Public.decode(info.public_key);

  const sets = beacons.map(({ round, signature, previous_signature = "" }) => ({
    publicKey,
    message: sha256(
      concatBytes(fromHex(chained ? previous_signature : ""), numberToBytesBE(BigInt(round), 8)),
    ),
    signature,
  }));
  const forged = new Set(scheme.findInvalid(sets));
  const bad = beacons.filter(
    ({ randomness, signature }, i) =>
      forged.has(i) ||
      (randomness !== undefined && !equalBytes(fromHex(randomness), sha256(fromHex(signature)))),
  );

  for (const { round } of bad) console.log(`round ${BigInt(round)}: INVALID`);
  console.log(`${beacons.length - bad.length} of ${beacons.length} beacons are valid (${info.schemeID})`);
  return bad.length === 0;
});
