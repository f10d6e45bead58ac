import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { load } from "@bls/auto";
import bls from "@bls/chainsafe";
import { setBackend } from "@bls/chainsafe/backend";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { key, message, signature, taintedKey } from "./calls.js";

const [blst, simd] = await Promise.all([load(), load({ backend: "simd", kernel: "wasm" })]);
const verifiesOn = ({ backend }) =>
  backend.trace(() => expect(bls.verify(key, message, signature)).toBe(true)).length > 0;

afterEach(() => setBackend(blst));

test("a choice after the import takes over, and earlier objects stay good", async () => {
  const earlier = bls.PublicKey.fromBytes(key);
  expect(verifiesOn(simd)).toBe(false);
  await setBackend(simd);
  expect(verifiesOn(simd)).toBe(true);
  expect(bls.Signature.fromBytes(signature).verify(earlier, message)).toBe(true);
});

test("another installed copy shares the choice, and knows which keys are still unchecked", async () => {
  const folder = mkdtempSync(join(import.meta.dirname, "../node_modules/copy-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["dist", "package.json"])
    cpSync(join(import.meta.dirname, "..", name), join(folder, name), { recursive: true });
  const { default: copy } = await import(join(folder, "dist/index.js"));
  expect(copy.PublicKey).not.toBe(bls.PublicKey);
  expect(copy.verify(bls.PublicKey.fromBytes(key, 0, false), message, signature)).toBe(true);
  expect(copy.verify(bls.PublicKey.fromBytes(taintedKey, 0, false), message, signature)).toBe(false);
  await setBackend(simd);
  expect(simd.backend.trace(() => copy.PublicKey.fromBytes(key))).toEqual(["simd"]);
});

test("the last choice wins, though an earlier one loads later", async () => {
  let finish;
  const slow = setBackend(
    new Promise((resolve) => {
      finish = resolve;
    }),
  );
  await setBackend(simd);
  finish(blst);
  await slow;
  expect(verifiesOn(simd)).toBe(true);
});

test("a failed choice rejects, and changes nothing", async () => {
  await setBackend(simd);
  await expect(setBackend(Promise.reject(new Error("no kernel")))).rejects.toThrow("no kernel");
  await expect(setBackend("simd")).rejects.toMatchObject({ code: "BAD_ARGUMENT" });
  expect(verifiesOn(simd)).toBe(true);
});

test("the first import waits for a choice that is still loading", () => {
  const input = `
    import { load } from "@bls/auto";
    import { setBackend } from "@bls/chainsafe/backend";
    const noble = await load({ backend: "noble" });
    setBackend(new Promise((resolve) => setTimeout(resolve, 200, noble)));
    const { default: bls } = await import("@bls/chainsafe");
    console.log(noble.backend.trace(() => bls.SecretKey.fromKeygen().toPublicKey()).join());`;
  const options = { cwd: import.meta.dirname, input, encoding: "utf8" } as const;
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe("noble\n");
});

test("an engine's fault is thrown, and is no verdict", async () => {
  const fail = () => {
    throw new Error("trap");
  };
  const pop = { verify: fail, fastAggregateVerify: fail, aggregateVerify: fail, batchVerify: fail };
  await setBackend({ ...blst, minPk: { ...blst.minPk, pop } });
  for (const [name, ...args] of [
    ["erify", key, message, signature],
    ["erifyAggregate", [key], message, signature],
    ["erifyMultiple", [key], [message], signature],
    ["erifyMultipleSignatures", [{ publicKey: key, message, signature }]],
  ]) {
    expect(() => bls[`v${name}`](...args)).toThrow("trap");
    await expect(bls[`asyncV${name}`](...args)).rejects.toThrow("trap");
  }
  expect(() => bls.Signature.fromBytes(signature).verify(key, message)).toThrow("trap");
});
