import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load, SecretKey } from "@bls/auto";
import {
  blockRoot,
  computeDomain,
  decodeEip2537,
  encodeEip2537,
  ethAggregatePublicKeys,
  ethFastAggregateVerify,
  signingRoot,
  verifySyncAggregate,
} from "@bls/ethereum";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { describe, expect, test } from "vitest";

const bls = await load();
const { pop, Public, Signature } = bls.minPk;
const root = new Uint8Array(32).fill(7);
const members = Array.from({ length: 10 }, (_, i) => pop.signer(SecretKey.fromBigInt(BigInt(i + 1))));
const keys = members.map(({ publicKey }) => publicKey);
const failsWith = (code: string) => expect.objectContaining({ code });

test("no keys verify the identity, and nothing else", () => {
  const signature = members[0].sign(root);
  for (const identity of [Signature.identity, Signature.identity.toHex(), Signature.identity.toBytes()])
    expect(ethFastAggregateVerify(bls, [], root, identity)).toBe(true);
  for (const other of [signature, "00".repeat(96), "no hex"])
    expect(ethFastAggregateVerify(bls, [], root, other)).toBe(false);
  expect(ethFastAggregateVerify(bls, [keys[0]], root, signature)).toBe(true);
  for (const list of [[Public.identity], [keys[0], Public.negate(keys[0])], ["no hex"]])
    expect(ethFastAggregateVerify(bls, list, root, Signature.identity)).toBe(false);
  expect(() => ethFastAggregateVerify(bls, [], "text", Signature.identity)).toThrow(
    failsWith("BAD_ARGUMENT"),
  );
});

test("keys are each validated, and their sum is not", () => {
  expect(ethAggregatePublicKeys(bls, [keys[0], keys[1].toHex()])).toEqual(keys[2]);
  expect(ethAggregatePublicKeys(bls, [keys[0], Public.negate(keys[0])]).isIdentity()).toBe(true);
  expect(() => ethAggregatePublicKeys(bls, [keys[0], Public.identity])).toThrow(failsWith("IDENTITY_KEY"));
  expect(() => ethAggregatePublicKeys(bls, [])).toThrow(failsWith("EMPTY_INPUT"));
});

test("a sync aggregate's bits choose the signers, and must fit the committee", () => {
  const signature = pop.aggregate([members[1].sign(root), members[8].sign(root)]);
  const verify = (bits: string) => verifySyncAggregate(bls, keys, { bits, signature }, root);
  expect(["0201", "0301", "4080", "0205", "020100", "02", "zz"].filter(verify)).toEqual(["0201"]);
  const fromApi = { sync_committee_bits: "0x0201", sync_committee_signature: `0x${signature}` };
  expect(verifySyncAggregate(bls, { pubkeys: keys.map(String) }, fromApi, bytesToHex(root))).toBe(true);
  expect(verifySyncAggregate(bls, keys, { bits: "0000", signature: Signature.identity }, root)).toBe(true);
  expect(() => verifySyncAggregate(bls, [], { bits: "", signature: Signature.identity }, root)).toThrow(
    failsWith("EMPTY_INPUT"),
  );
});

test("a short root or a number in doubtful byte order is refused", () => {
  expect(computeDomain(3, "00000000")).toEqual(
    computeDomain("0x03000000", new Uint8Array(4), new Uint8Array(32)),
  );
  expect(() => computeDomain(0x03000000, "00000000")).toThrow(failsWith("BAD_ARGUMENT"));
  expect(() => computeDomain(3, "00")).toThrow(failsWith("BAD_LENGTH"));
  expect(() => signingRoot(root.subarray(1), root)).toThrow(failsWith("BAD_LENGTH"));
});

test.skipIf(!process.env.BLS_VECTORS).for([
  [866, 1],
  [867, 3],
])("mainnet's sync committee %i", ([period, count]) => {
  const path = join(process.env.BLS_VECTORS, `ethereum-chain/sync-committee-mainnet-${period}.json`);
  const committee = JSON.parse(readFileSync(path, "utf8"));
  const domain = computeDomain(7, committee.forkVersion, committee.genesisValidatorsRoot);
  expect(ethAggregatePublicKeys(bls, committee.publicKeys).toHex()).toBe(committee.aggregatePublicKey);
  expect(committee.aggregates).toHaveLength(count);
  for (const aggregate of committee.aggregates) {
    const signed = signingRoot(blockRoot(aggregate.header), domain);
    expect(bytesToHex(signed)).toBe(aggregate.signingRoot);
    expect(
      [signed, root].map((each) => verifySyncAggregate(bls, committee.publicKeys, aggregate, each)),
    ).toEqual([true, false]);
  }
});

describe.for([Public, Signature])("EIP-2537 in $name", (group) => {
  const word = (value: bigint) => value.toString(16).padStart(128, "0");
  const { x, y } = bls12_381[group.name].Point.BASE.multiply(5n).toAffine();
  const hex = (group.name === "G1" ? [x, y] : [x.c0, x.c1, y.c0, y.c1]).map(word).join("");
  const zeros = "0".repeat(hex.length);

  test("writes and reads padded coordinates, and zeros for the identity", () => {
    for (const [point, encoded] of [
      [group.multiply(group.generator, 5n), hex],
      [group.identity, zeros],
    ]) {
      expect(bytesToHex(encodeEip2537(point))).toBe(encoded);
      expect(decodeEip2537(group, encoded)).toEqual(point);
    }
  });

  test("refuses padding, flags, and points that are off the curve or the subgroup", () => {
    const decode = (encoded: string) => () => decodeEip2537(group, encoded);
    const flagAt = group.name === "G1" ? 32 : 160;
    expect(decode(`01${hex.slice(2)}`)).toThrow(failsWith("BAD_ENCODING"));
    expect(decode(`${zeros.slice(0, flagAt)}4${zeros.slice(flagAt + 1)}`)).toThrow(failsWith("BAD_ENCODING"));
    expect(decode(`${zeros.slice(1)}1`)).toThrow(failsWith("NOT_ON_CURVE"));
    expect(decode(hex.slice(2))).toThrow(failsWith("BAD_LENGTH"));
    const outsider = group.decodeUnchecked(
      `80${(group.name === "G2" ? "02" : "04").padStart(2 * group.size - 2, "0")}`,
    );
    expect(decode(bytesToHex(encodeEip2537(outsider)))).toThrow(failsWith("NOT_IN_SUBGROUP"));
  });
});
