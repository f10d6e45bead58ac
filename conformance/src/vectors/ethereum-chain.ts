import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { accepts, refuses, same } from "../assert.js";
import { type Case, type Context, casesOf } from "../case.js";
import { bytes, counted, readFolder, readJson } from "./files.js";

interface Committee {
  publicKeys: string[];
  aggregatePublicKey: string;
  aggregates: {
    bits: string;
    participants: number;
    participantsPublicKey: string;
    signingRoot: string;
    signature: string;
  }[];
}

interface Deposit {
  pubkey: string;
  signature: string;
  deposit_message_root: string;
  fork_version: string;
}

function checkCommittee({ bls, vectors }: Context, period: number, count: number): void {
  const { pop, Public } = bls.minPk;
  const committee = readJson<Committee>(vectors, `ethereum-chain/sync-committee-mainnet-${period}.json`);
  const keys = counted(committee.publicKeys, 512).map((key) => Public.decode(key));
  same(pop.aggregatePublicKeys(keys), committee.aggregatePublicKey, "the committee's key");
  for (const aggregate of counted(committee.aggregates, count)) {
    const bits = bytes(aggregate.bits);
    const signers = keys.filter((_, i) => ((bits[i >> 3] as number) >> (i & 7)) & 1);
    same(
      pop.aggregatePublicKeys(counted(signers, aggregate.participants)),
      aggregate.participantsPublicKey,
      "their key",
    );
    accepts(
      pop.fastAggregateVerify(signers, bytes(aggregate.signingRoot), aggregate.signature),
      "the aggregate",
    );
    refuses(
      pop.fastAggregateVerify(signers.slice(1), bytes(aggregate.signingRoot), aggregate.signature),
      "one too few",
    );
  }
}

export const ethereumChainCases = (): Case[] =>
  casesOf(
    "vectors: ethereum-chain",
    {
      "sync committee 866 (1)": (context) => checkCommittee(context, 866, 1),
      "sync committee 867 (3)": (context) => checkCommittee(context, 867, 3),
      "deposits (11)"({ bls, vectors }) {
        const deposits = readFolder<Deposit[]>(vectors, "ethereum-chain/deposits", 5).flatMap(
          ([, list]) => list,
        );
        for (const deposit of counted(deposits, 11)) {
          const forkRoot = sha256(bytes(deposit.fork_version.padEnd(128, "0")));
          const root = sha256(
            concatBytes(bytes(`${deposit.deposit_message_root}03000000`), forkRoot.subarray(0, 28)),
          );
          accepts(bls.minPk.pop.verify(deposit.pubkey, root, deposit.signature), deposit.pubkey);
        }
      },
    },
    "vectors",
  );
