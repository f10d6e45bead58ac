// What users have stored must open in every later release. Never regenerate these fixtures: add new ones.
import { readFileSync } from "node:fs";
import { decryptKeystore } from "@bls/keys";
import { load, SecretKey } from "@bls/mcl";
import { recoverSecretKey, verifyShare } from "@bls/threshold";
import { expect, test } from "vitest";

const bls = await load();
const key = SecretKey.decode("305d".padStart(64, "0"));
const stored = (name: string) =>
  readFileSync(new URL(`fixtures/stored/${name}.json`, import.meta.url), "utf8");

test.each(["scrypt", "pbkdf2"])("a %s keystore", async (kdf) => {
  expect((await decryptKeystore(stored(`keystore-v4-${kdf}`), "pässword", { bls })).equals(key)).toBe(true);
});

test("shares and their commitments", () => {
  const { commitments, shares: records } = JSON.parse(stored("shares"));
  const shares = records.map(({ index, secretKey }) => ({ index, secretKey: SecretKey.decode(secretKey) }));
  expect(shares.map((share) => verifyShare(bls.minPk, commitments, share))).toEqual([true, true, true]);
  expect(recoverSecretKey(shares.slice(1), 2).equals(key)).toBe(true);
});
