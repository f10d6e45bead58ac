// What users have stored must open in every later release. Never regenerate these fixtures: add new ones.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { timelockDecrypt } from "@bls/drand";
import { decryptKeystore, decryptShare, deriveKeyFromMnemonic } from "@bls/keys";
import { load, SecretKey } from "@bls/mcl";
import { decodePublicFile, recoverSecretKey, verifyShare } from "@bls/threshold";
import { expect, test } from "vitest";

const bls = await load();
const key = SecretKey.decode("305d".padStart(64, "0"));
const stored = (name: string) =>
  readFileSync(new URL(`fixtures/stored/${name}.json`, import.meta.url), "utf8");

test.each(["scrypt", "pbkdf2", "uncompressed-pubkey"])("a keystore: %s", async (kdf) => {
  expect((await decryptKeystore(stored(`keystore-v4-${kdf}`), "pässword", { bls })).equals(key)).toBe(true);
});

test("a keystore whose password has a lone surrogate", async () => {
  expect(await decryptKeystore(stored("keystore-v4-lone-surrogate"), "p\ud800ssword", { bls })).toEqual(key);
});

test("a bare hex key, through the command", () => {
  const path = (to: string) => fileURLToPath(new URL(to, import.meta.url));
  const args = [
    path("../../packages/cli/dist/bin.js"),
    "pubkey",
    "--key-file",
    path("fixtures/stored/bare-key.hex"),
  ];
  const original = deriveKeyFromMnemonic(`${"zoo ".repeat(11)}wrong`, "m/12381/3600/0/0/0");
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toBe(
    `${bls.minPk.publicKey(original)}\n`,
  );
});

test("shares and their commitments", () => {
  const { commitments, shares: records } = JSON.parse(stored("shares"));
  const shares = records.map(({ index, secretKey }) => ({ index, secretKey: SecretKey.decode(secretKey) }));
  expect(shares.map((share) => verifyShare(bls.minPk, commitments, share))).toEqual([true, true, true]);
  expect(recoverSecretKey(shares.slice(1), 2).equals(key)).toBe(true);
});

test("a share's keystore, and the public file beside it", async () => {
  const group = decodePublicFile(bls, stored("threshold-v1"));
  const share = await decryptShare(stored("share-keystore-v1"), "pässword", { bls });
  const publicKey = bls.minPk.publicKey(key);
  expect(group).toMatchObject({ threshold: 2, indices: [17, 402, 9], publicKey });
  expect(share).toMatchObject({ index: 17, groupPublicKey: publicKey.toHex() });
  expect(verifyShare(group.variant, group.commitments, share)).toBe(true);
});

test.each(["binary", "armored"])("a timelock file: %s", async (form) => {
  const file = readFileSync(new URL(`fixtures/stored/timelock-${form}.age`, import.meta.url));
  const { info, beacon } = JSON.parse(stored("timelock-chain"));
  expect(new TextDecoder().decode(await timelockDecrypt(bls, info, file, beacon))).toBe("a sealed bid\n");
});
