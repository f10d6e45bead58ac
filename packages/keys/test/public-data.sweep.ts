import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  decryptKeystore,
  deriveChildKey,
  deriveKeyFromMnemonic,
  deriveMasterKey,
  seedFromMnemonic,
} from "@bls/keys";
import { load } from "@bls/mcl";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { describe, expect, test } from "vitest";

const bls = await load();
const read = (path: string) => readFileSync(join(process.env.BLS_VECTORS, path), "utf8");

function readCases(path: string, count: number) {
  const cases = JSON.parse(read(path));
  expect(cases).toHaveLength(count);
  return cases;
}

describe.skipIf(!process.env.BLS_VECTORS)("public data", () => {
  test("EIP-2333", () => {
    for (const { seed, master_SK, child_index, child_SK } of readCases("eip2333/eip2333.json", 4)) {
      const master = deriveMasterKey(hexToBytes(seed));
      expect([master, deriveChildKey(master, child_index)].map((key) => bytesToHex(key.toBytes()))).toEqual([
        master_SK,
        child_SK,
      ]);
    }
  });

  test("EIP-2334", () => {
    for (const { mnemonic, passphrase, seed, path, secretKey, publicKey } of readCases(
      "eip2333/eip2334-paths.json",
      18,
    )) {
      const key = deriveKeyFromMnemonic(mnemonic, path, { passphrase });
      expect(bytesToHex(seedFromMnemonic(mnemonic, { passphrase }))).toBe(seed);
      expect([bytesToHex(key.toBytes()), bls.minPk.publicKey(key).toHex()]).toEqual([secretKey, publicKey]);
    }
  });

  test("EIP-2335", async () => {
    for (const { file, password, secret } of readCases("eip2335/index.json", 12)) {
      expect(
        bytesToHex((await decryptKeystore(read(`eip2335/${file}`), password, { bls })).toBytes()),
        file,
      ).toBe(secret);
    }
  });
});
