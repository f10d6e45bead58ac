// Verifies that an Ethereum sync committee signed block headers, as a light client does.
import { fromHex, isBitSet, readJson, runExample } from "./command-line.js";
import { fixedBytes, hashTreeRoot, signingRoot, uint64 } from "./ssz.js";

const DOMAIN_SYNC_COMMITTEE = 7;

interface Committee {
  forkVersion: string;
  genesisValidatorsRoot: string;
  publicKeys: string[];
  aggregates: {
    header: Record<"slot" | "proposer_index" | "parent_root" | "state_root" | "body_root", string>;
    bits: string;
    signature: string;
  }[];
}

await runExample(["<committee.json>"], ({ minPk }, path) => {
  const committee = readJson<Committee>(path, [
    "forkVersion",
    "genesisValidatorsRoot",
    "publicKeys",
    "aggregates",
  ]);
  if (committee.aggregates.length === 0) throw new Error(`${path} holds no aggregates`);
  // A committee serves for a day, so its keys are decoded once.
  const keys = committee.publicKeys.map((key) => minPk.Public.decode(key));

  const verdicts = committee.aggregates.map(({ header, bits, signature }) => {
    const roots = [header.parent_root, header.state_root, header.body_root].map((root) =>
      fixedBytes(root, 32),
    );
    const blockRoot = hashTreeRoot(uint64(header.slot), uint64(header.proposer_index), ...roots);
    const message = signingRoot(blockRoot, { ...committee, type: DOMAIN_SYNC_COMMITTEE });
    const participation = fromHex(bits);
    const signers = keys.filter((_, i) => isBitSet(participation, i));
    // Safe against rogue keys: each validator proved its key with its deposit.
    const valid = minPk.pop.fastAggregateVerify(signers, message, signature);
    console.log(
      `slot ${BigInt(header.slot)}: ${valid ? "valid" : "INVALID"}, ${signers.length} of ${keys.length} signed`,
    );
    return valid;
  });
  return verdicts.every(Boolean);
});
