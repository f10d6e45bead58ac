import { load, SecretKey } from "@bls/auto";
import { seedFromMnemonic } from "@bls/keys";
import { createPool } from "@bls/pool";
import { splitSecretKey } from "@bls/threshold";
import { expect, test } from "@jest/globals";
import { checkBackend } from "../portable.js";

const inJsdom = typeof document !== "undefined";

test("the default backend", async () => {
  expect((await load()).backend.name).toBe(inJsdom ? "mcl" : "blst");
});

test.each([...(inJsdom ? [] : ["blst"]), "mcl", "noble", "simd"])("%s", async (name) => {
  expect(await checkBackend(name)).toBe(true);
});

test("keys and shares", async () => {
  const key = SecretKey.keyGen(seedFromMnemonic(`${"abandon ".repeat(11)}about`));
  const { minPk } = await load();
  const { publicKey } = splitSecretKey(minPk, key, { threshold: 2, shares: 3 });
  expect(publicKey.equals(minPk.publicKey(key))).toBe(true);
});

// jsdom has no workers.
(inJsdom ? test.skip : test)("the pool", async () => {
  const { publicKey, sign } = (await load()).minPk.pop.signer(SecretKey.random());
  const pool = await createPool({ workers: 1 });
  const verdicts = [1, 2].map((i) => pool.verifyAsync(publicKey, Uint8Array.of(i), sign(Uint8Array.of(1))));
  expect(await Promise.all(verdicts).finally(pool.close)).toEqual([true, false]);
});
