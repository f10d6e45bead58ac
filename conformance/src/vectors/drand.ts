import type { Scheme } from "@bls/api";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { accepts, same } from "../assert.js";
import type { Case } from "../case.js";
import { bytes, counted, readJson } from "./files.js";

interface Beacon {
  round: number;
  randomness: string;
  signature: string;
  previous_signature?: string;
}

const BEACON_COUNTS = {
  fastnet: 200,
  "mainnet-default": 32,
  quicknet: 169,
  "testnet-default": 1,
  "testnet-unchained": 5,
};

export const drandCases = (): Case[] =>
  Object.entries(BEACON_COUNTS).map(([chain, count]) => ({
    name: `vectors: drand: ${chain} (${count})`,
    needs: "vectors",
    run({ bls, vectors }) {
      const info = readJson<{ public_key: string; schemeID: string }>(vectors, `drand/${chain}/info.json`);
      const scheme = {
        "pedersen-bls-chained": bls.minPk.basic,
        "pedersen-bls-unchained": bls.minPk.basic,
        "bls-unchained-g1-rfc9380": bls.minSig.basic,
        "bls-unchained-on-g1": bls.minSig.basic.withDst(bls.minPk.basic.dst),
      }[info.schemeID] as Scheme;
      const sets = counted(readJson<Beacon[]>(vectors, `drand/${chain}/beacons.json`), count).map(
        (beacon) => {
          same(sha256(bytes(beacon.signature)), beacon.randomness, `the randomness of round ${beacon.round}`);
          const previous = info.schemeID === "pedersen-bls-chained" ? (beacon.previous_signature ?? "") : "";
          const message = sha256(
            concatBytes(bytes(previous), bytes(beacon.round.toString(16).padStart(16, "0"))),
          );
          return { publicKey: info.public_key, message, signature: beacon.signature };
        },
      );
      accepts(scheme.batchVerify(sets), "all the beacons");
      const [first] = sets as [(typeof sets)[number]];
      accepts(scheme.verify(first.publicKey, first.message, first.signature), "the first beacon");
      same(scheme.findInvalid([first, { ...first, message: sha256(first.message) }]), [1], "a wrong round");
    },
  }));
