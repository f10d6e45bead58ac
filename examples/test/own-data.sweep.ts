import { blockRoot, computeDomain, signingRoot } from "@bls/ethereum";
import { load, SecretKey } from "@bls/mcl";
import { blake2s } from "@noble/hashes/blake2.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { expect, test } from "vitest";
import { ownChain, SCHEMES } from "../../packages/drand/test/own-chain.js";
import { hashTreeRoot, uint64Bytes } from "../../packages/ethereum/src/ssz.js";
import { runExample } from "./run-example.js";

const { minPk, minSig } = await load();
const key = SecretKey.fromBigInt(12381n);
const zeros = "00".repeat(32);

test.each(Object.keys(SCHEMES))("drand: %s", (schemeID) => {
  const { info, beacon } = ownChain(schemeID);
  const beacons = [1, 2, 3].map(beacon);
  expect(runExample("drand", info, beacons)).toEqual({
    status: 0,
    output: `3 of 3 beacons are valid (${schemeID})\n`,
  });
  const spoiled = [beacons[0], { ...beacons[1], round: 9 }, { ...beacons[2], randomness: zeros }];
  const { status, output } = runExample("drand", info, spoiled);
  expect([status, output]).toEqual([
    1,
    expect.stringContaining("round 9: INVALID\nround 3: INVALID\n1 of 3"),
  ]);
});

test("sync committee: the bits choose the signers", () => {
  const header = { slot: "5", proposer_index: "6", parent_root: zeros, state_root: zeros, body_root: zeros };
  const chain = { forkVersion: "03000000", genesisValidatorsRoot: zeros };
  const signature = minPk.pop.sign(
    key,
    signingRoot(blockRoot(header), computeDomain(7, chain.forkVersion, zeros)),
  );
  const committee = { ...chain, publicKeys: [minPk.Public.generator, minPk.publicKey(key)] };
  const run = (bits: string) =>
    runExample("sync-committee", { ...committee, aggregates: [{ header, bits, signature }] });
  expect(run("02")).toEqual({ status: 0, output: "slot 5: valid, 1 of 2 signed\n" });
  expect(run("03")).toEqual({ status: 1, output: "slot 5: INVALID, 2 of 2 signed\n" });
});

test("deposits: a swapped withdrawal address is caught", () => {
  const pubkey = minPk.publicKey(key);
  const credentials = `00${"ab".repeat(31)}`;
  const fields = [pubkey.toBytes(), hexToBytes(credentials), uint64Bytes(32_000_000_000n)];
  const domain = computeDomain(3, "00000000");
  const signature = minPk.pop.sign(key, signingRoot(hashTreeRoot(...fields), domain));
  const deposit_data_root = bytesToHex(hashTreeRoot(...fields, signature.toBytes()));
  const deposit = {
    pubkey,
    withdrawal_credentials: credentials,
    amount: 32e9,
    signature,
    deposit_data_root,
    fork_version: "00000000",
  };
  expect(runExample("deposits", [deposit]).status).toBe(0);
  const swapped = { ...deposit, withdrawal_credentials: "01".repeat(32) };
  const { status, output } = runExample("deposits", [swapped, { ...deposit, deposit_data_root: zeros }]);
  expect([status, output]).toEqual([
    1,
    expect.stringMatching(/1: INVALID.*BAD_SIGNATURE\n.*2: INVALID WRONG_DATA_ROOT/),
  ]);
});

test("the Pedersen forgery is the signature that the key itself would make", () => {
  const inputs = Array.from({ length: 256 }, (_, i) => Uint8Array.of(i));
  const generators = inputs.map((input) => minSig.Signature.hash(input, "generators"));
  const sign = (message: Uint8Array) => {
    const digest = blake2s(message);
    return minSig.sign(
      key,
      minSig.Signature.sum(generators.filter((_, i) => (digest[i >> 3] >> (i & 7)) & 1)),
    );
  };
  const cases = inputs.map((input) => ({ message: bytesToHex(input), signature: sign(input) }));
  const { status, output } = runExample(
    "pedersen-forgery",
    { publicKey: minSig.publicKey(key), generators, cases },
    "hi",
  );
  expect([status, output]).toEqual([0, expect.stringContaining(`${sign(hexToBytes("6869"))} (valid)`)]);
});

test("usage and file errors exit 2 with the cause", () => {
  expect(runExample("drand")).toEqual({
    status: 2,
    output: expect.stringContaining("<info.json> <beacons.json>"),
  });
  expect(runExample("deposits", [{}])).toEqual({
    status: 2,
    output: expect.stringContaining('lacks the field "pubkey"'),
  });
  expect(runExample("deposits", [])).toEqual({ status: 2, output: expect.stringContaining("empty list") });
});
