import { deriveChiaKey, deriveChiaPublicKey, deriveKey } from "@bls/keys";
import { load } from "@bls/mcl";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { expect, test } from "vitest";

const bls = await load();
const seed = hexToBytes("3141592653589793238462643383279502884197169399375105820974944592");
const code = (code: string) => expect.objectContaining({ code });
const publicAt = (path: string) => bls.minPk.publicKey(deriveChiaKey(bls, seed, path));

test.each([
  ["m/7n", "29b605103d4f60075daf63417a017be22f3905ede86d47883e66e91b2ad67cf8"],
  ["m/7", "30ee3850a466b3a2e274d1484475dabbdd6e7e5c8b8c6afb7d71b64289ab7d5b"],
])("%s is the key of Chia's library", (path, key) => {
  expect(bytesToHex(deriveChiaKey(bls, seed, path).toBytes())).toBe(key);
});

test("public derivation follows the secret one", () => {
  expect(deriveChiaPublicKey(bls, publicAt("m/1n").toHex(), "m/2/4294967295")).toEqual(
    publicAt("m/1n/2/4294967295"),
  );
  expect(() => deriveChiaPublicKey(bls, publicAt("m"), "m/1/2n")).toThrow(code("BAD_PATH"));
  expect(() => deriveChiaPublicKey(bls, bls.minPk.Public.identity, "m/1")).toThrow(code("IDENTITY_KEY"));
});

test.each(["mn", "m/n", "m/1nn", "m/1'", "m/4294967296n", "m/"])("refuses the path %j", (path) => {
  expect(() => deriveChiaKey(bls, seed, path)).toThrow(code("BAD_PATH"));
});

test("EIP-2333 names a Chia path for what it is", () => {
  expect(() => deriveKey(seed, "m/12381n/8444n/2n/0n")).toThrow("deriveChiaKey");
});
