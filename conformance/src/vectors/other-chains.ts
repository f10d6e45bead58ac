import { type SchemeName, SecretKey } from "@bls/api";
import { blake2s } from "@noble/hashes/blake2.js";
import { accepts, same } from "../assert.js";
import { type Case, type Context, casesOf, variantOf } from "../case.js";
import { bytes, counted, readJson } from "./files.js";
import { legacyKeyGen } from "./reference.js";

interface Entry {
  source: string;
  variant: string;
  scheme: SchemeName | "pop-proof";
  dst: string;
  publicKey: string;
  message: string;
  signature: string;
  secretKey?: string;
  secretKeyLE?: string;
  ikm?: string;
}

type Aggregate = Entry & { scheme: SchemeName; publicKeys: string[]; messages: string[] };

const ENTRY_COUNTS = {
  avalanche: 5,
  chia: 10,
  filecoin: 13,
  "internet-computer": 4,
  sui: 3,
  tezos: 3,
  "tezos-ocaml": 24,
};

function checkEntry({ bls }: Context, entry: Entry): void {
  const { source, publicKey, signature } = entry;
  const variant = variantOf(bls, entry.variant);
  const scheme = entry.scheme === "pop-proof" ? undefined : variant[entry.scheme];
  const message = bytes(entry.message);
  same(scheme?.dst ?? variant.dst.proofOfPossession, entry.dst, `${source}: the tag`);
  accepts(
    scheme ? scheme.verify(publicKey, message, signature) : variant.pop.popVerify(publicKey, signature),
    source,
  );
  if (!entry.secretKey) return;
  const secretKey = SecretKey.decode(entry.secretKey);
  same(variant.publicKey(secretKey), publicKey, `${source}: the public key`);
  same(scheme ? scheme.sign(secretKey, message) : variant.pop.popProve(secretKey), signature, source);
  if (entry.secretKeyLE)
    accepts(SecretKey.decode(entry.secretKeyLE, { littleEndian: true }).equals(secretKey), source);
  if (entry.ikm) {
    const derived = source.startsWith("Chia") ? legacyKeyGen(entry.ikm) : SecretKey.keyGen(bytes(entry.ikm));
    accepts(derived.equals(secretKey), `${source}: KeyGen`);
  }
}

export const otherChainCases = (): Case[] => [
  ...Object.entries(ENTRY_COUNTS).map(
    ([chain, count]): Case => ({
      name: `vectors: chains: ${chain} (${count})`,
      needs: "vectors",
      run(context) {
        const entries = counted(readJson<Entry[]>(context.vectors, `chains/${chain}.json`), count);
        for (const entry of entries) checkEntry(context, entry);
      },
    }),
  ),
  ...casesOf(
    "vectors",
    {
      "chains: aggregates (7)"({ bls, vectors }) {
        for (const entry of counted(readJson<Aggregate[]>(vectors, "chains/aggregates.json"), 7)) {
          const scheme = variantOf(bls, entry.variant)[entry.scheme];
          accepts(
            scheme.aggregateVerify(entry.publicKeys, entry.messages.map(bytes), entry.signature),
            entry.source,
          );
        }
      },
      "chains: chia-keygen (8)"({ vectors }) {
        const { keygen } = readJson<{ keygen: { ikm: string; secretKey: string }[] }>(
          vectors,
          "chains/chia-keygen.json",
        );
        for (const { ikm, secretKey } of counted(keygen, 8))
          same(legacyKeyGen(ikm).toBytes(), secretKey, ikm);
      },
      "zkhack: pedersen (256)"({ bls: { minSig }, vectors }) {
        type Puzzle = {
          publicKey: string;
          generators: string[];
          cases: Record<"message" | "hashed" | "signature", string>[];
        };
        const puzzle = readJson<Puzzle>(vectors, "zkhack/pedersen.json");
        const generators = counted(puzzle.generators, 256).map((hex) => minSig.Signature.decode(hex));
        const hashed = counted(puzzle.cases, 256).map((entry) => {
          const digest = blake2s(bytes(entry.message));
          const point = minSig.Signature.sum(
            generators.filter((_, i) => ((digest[i >> 3] as number) >> (i & 7)) & 1),
          );
          same(point, entry.hashed, `the hash of ${entry.message}`);
          return point;
        });
        const signatures = puzzle.cases.map((entry) => entry.signature);
        accepts(
          minSig.batchVerify(
            hashed.map(() => puzzle.publicKey),
            hashed,
            signatures,
          ),
          "all the signatures",
        );
      },
    },
    "vectors",
  ),
];
