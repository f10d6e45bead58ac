// Checks an Ethereum deposit file before money is sent: the chain keeps a deposit whose signature is bad.
import { equalBytes } from "@noble/curves/utils.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { fromHex, readRecords, runExample } from "./command-line.js";
import { fixedBytes, hashTreeRoot, signingRoot, uint64 } from "./ssz.js";

const DOMAIN_DEPOSIT = 3;
const FIELDS = [
  "pubkey",
  "withdrawal_credentials",
  "amount",
  "signature",
  "deposit_data_root",
  "fork_version",
] as const;

await runExample(["<deposit_data.json>"], ({ minPk }, path) => {
  const verdicts = readRecords<Record<(typeof FIELDS)[number], string>>(path, FIELDS).map((deposit) => {
    const publicKey = fixedBytes(deposit.pubkey, 48);
    const signature = fixedBytes(deposit.signature, 96);
    // The roots come from the fields. Trusting the file's own would let its withdrawal address be swapped.
    const fields = [publicKey, fixedBytes(deposit.withdrawal_credentials, 32), uint64(deposit.amount)];
    const domain = {
      type: DOMAIN_DEPOSIT,
      forkVersion: deposit.fork_version,
      genesisValidatorsRoot: "00".repeat(32),
    };

    let verdict = "valid";
    if (!minPk.pop.verify(publicKey, signingRoot(hashTreeRoot(...fields), domain), signature)) {
      verdict = "INVALID signature";
    } else if (!equalBytes(hashTreeRoot(...fields, signature), fromHex(deposit.deposit_data_root))) {
      verdict = "INVALID deposit_data_root";
    }
    console.log(
      `${bytesToHex(publicKey)}: ${verdict} (fork version ${bytesToHex(fromHex(deposit.fork_version))})`,
    );
    return verdict === "valid";
  });
  return verdicts.every(Boolean);
});
