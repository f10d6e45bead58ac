import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load, SecretKey } from "@bls/auto";
import { describeDeposit, findInvalidDeposits } from "@bls/ethereum";
import { expect, test } from "vitest";

const bls = await load();
const ADDRESS = "5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed"; // one of EIP-55's examples
const credentials = (prefix: string, address = ADDRESS) => prefix.padEnd(24, "0") + address.toLowerCase();

/** Of two chunks in hex, each padded to 32 bytes. */
const hash = (a: string, b: string) =>
  createHash("sha256")
    .update(a.padEnd(64, "0") + b.padEnd(64, "0"), "hex")
    .digest("hex");

/** Made as the deposit contract hashes, with none of the package's code. */
function deposit({
  key = 1n,
  amount = 32e9,
  withdrawal = credentials("01"),
  fork = "00000000",
  signedFor = fork,
} = {}) {
  const signer = bls.minPk.pop.signer(SecretKey.fromBigInt(key));
  const pubkey = signer.publicKey.toHex();
  const gwei = Buffer.from(BigInt(amount).toString(16).padStart(16, "0"), "hex").reverse().toString("hex");
  const left = hash(hash(pubkey.slice(0, 64), pubkey.slice(64)), withdrawal);
  const messageRoot = hash(left, hash(gwei, ""));
  const domain = `03000000${hash(signedFor, "").slice(0, 56)}`;
  const signature = signer.sign(Buffer.from(hash(messageRoot, domain), "hex")).toHex();
  const signatureRoot = hash(
    hash(signature.slice(0, 64), signature.slice(64, 128)),
    hash(signature.slice(128), ""),
  );
  return {
    pubkey,
    withdrawal_credentials: withdrawal,
    amount,
    signature,
    deposit_message_root: messageRoot,
    deposit_data_root: hash(left, hash(gwei, signatureRoot)),
    fork_version: fork,
    network_name: "mainnet",
  };
}

const good = deposit();
const ZEROS = "00".repeat(32);

test.for([
  [
    { ...good, withdrawal_credentials: credentials("01", "11".repeat(20)) },
    "WRONG_MESSAGE_ROOT,WRONG_DATA_ROOT,BAD_SIGNATURE",
    "does not cover",
  ],
  [
    { ...deposit({ amount: 1e9 }), amount: 32e9, deposit_data_root: good.deposit_data_root },
    "WRONG_MESSAGE_ROOT,WRONG_DATA_ROOT,BAD_SIGNATURE",
    "amount",
  ],
  [{ ...good, deposit_message_root: ZEROS }, "WRONG_MESSAGE_ROOT", "deposit_message_root"],
  [{ ...good, deposit_data_root: ZEROS }, "WRONG_DATA_ROOT", "deposit_data_root"],
  [deposit({ signedFor: "10000910" }), "BAD_SIGNATURE", "made for fork version 0x10000910 (hoodi)"],
  [
    deposit({ fork: "90000069" }),
    "WRONG_NETWORK",
    "names mainnet, but its fork version is 0x90000069 (sepolia)",
  ],
  [{ ...good, eth2_network_name: "Holesky" }, "WRONG_NETWORK", "names holesky"],
  [{ ...good, network_name: "constructor" }, "WRONG_NETWORK", "unknown network"],
  [{ ...deposit({ fork: "12345678" }), network_name: undefined }, "WRONG_NETWORK", "no known network"],
  [{ ...deposit({ fork: "10000910" }), network_name: "hoodi" }, "WRONG_NETWORK", "but deposit 1 is for"],
  [deposit({ withdrawal: credentials("00") }), "BAD_CREDENTIALS", "an address needs 0x01"],
  [deposit({ amount: 32 }), "BAD_AMOUNT", "0.000000032 ETH"],
  [deposit({ withdrawal: credentials("03") }), "BAD_CREDENTIALS", "0x03"],
  [deposit({ withdrawal: credentials("0201") }), "BAD_CREDENTIALS", "11 zero bytes"],
  [deposit({ withdrawal: credentials("01", "00".repeat(20)) }), "BAD_CREDENTIALS", "zero address"],
  [
    { ...good, pubkey: "c0".padEnd(96, "0") },
    "WRONG_MESSAGE_ROOT,WRONG_DATA_ROOT,BAD_SIGNATURE",
    "not a valid public key",
  ],
  [{ ...good, signature: "ff".repeat(96) }, "WRONG_DATA_ROOT,BAD_SIGNATURE", "not a valid point"],
  [{ ...good, withdrawal_credentials: "01" }, "MALFORMED", "withdrawal_credentials must have 32 bytes"],
  [{ ...good, amount: 1.5 }, "MALFORMED", "amount"],
  [{ ...good, amount: `${2n ** 64n + 32_000_000_000n}` }, "MALFORMED", "amount"],
  [{ ...good, signature: undefined }, "MALFORMED", "has no signature"],
  [null, "MALFORMED", "not an object"],
])("names what is wrong with a bad deposit %#", ([bad, problems, words]) => {
  expect(findInvalidDeposits(bls, [deposit({ key: 2n }), bad, deposit({ key: 3n })])).toEqual([
    { index: 1, problems: problems.split(","), reason: expect.stringContaining(words) },
  ]);
});

test("takes 0x, capitals and an amount as text, and flags a key that is only spelled differently", () => {
  const respelled = { ...good, pubkey: `0x${good.pubkey.toUpperCase()}`, amount: "32000000000" };
  expect(findInvalidDeposits(bls, [respelled])).toEqual([]);
  expect(findInvalidDeposits(bls, [5, good, respelled])).toMatchObject([
    { index: 0 },
    { index: 2, problems: ["REPEATED_KEY"], reason: expect.stringContaining("deposit 2") },
  ]);
});

test("the stated network overrules the file's word", () => {
  const devnet = { ...deposit({ key: 2n, fork: "10000038" }), network_name: "devnet" };
  const bad = (network) => findInvalidDeposits(bls, [good, devnet], { network }).map(({ index }) => index);
  expect([bad("Mainnet"), bad("hoodi"), bad("0x10000038")]).toEqual([[1], [0, 1], [0]]);
  expect(() => bad("mainet")).toThrow("must be one of mainnet");
  expect(() => findInvalidDeposits(bls, [good], { chain: "hoodi" })).toThrow("it is called network");
});

test("describes each kind of credentials", () => {
  expect(describeDeposit(good)).toEqual({
    publicKey: good.pubkey,
    network: "mainnet",
    amount: "32 ETH",
    withdrawalAddress: `0x${ADDRESS}`,
    withdrawals: `to 0x${ADDRESS} (0x01)`,
    remarks: [],
  });
  const described = (prefix, amount) =>
    describeDeposit({ ...good, withdrawal_credentials: credentials(prefix), amount });
  expect(described("02", 100e9)).toMatchObject({
    amount: "100 ETH",
    withdrawals: expect.stringContaining("compounding"),
    remarks: [],
  });
  expect(described("01", 100e9).remarks).toEqual([expect.stringContaining("only 32 ETH")]);
  expect(described("00", 1.5e9)).toMatchObject({
    amount: "1.5 ETH",
    withdrawalAddress: undefined,
    remarks: [expect.stringContaining("32 ETH")],
  });
  expect(describeDeposit({})).toBeUndefined();
});

test.skipIf(!process.env.BLS_VECTORS)(
  "the public deposit files are valid, each on its own network only",
  () => {
    const folder = join(process.env.BLS_VECTORS, "ethereum-chain/deposits");
    const files = readdirSync(folder).map((name) => ({
      network: /-([a-z]+)/.exec(name)[1],
      deposits: JSON.parse(readFileSync(join(folder, name), "utf8")),
    }));
    expect(files.flatMap(({ deposits }) => deposits)).toHaveLength(11);
    for (const { network, deposits } of files) {
      expect([findInvalidDeposits(bls, deposits), findInvalidDeposits(bls, deposits, { network })]).toEqual([
        [],
        [],
      ]);
      expect(findInvalidDeposits(bls, deposits, { network: "sepolia" })).toHaveLength(deposits.length);
    }
  },
);
