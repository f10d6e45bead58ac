import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { load, SecretKey } from "@bls/auto";
import { createPool } from "@bls/pool";
import { describe, expect, onTestFinished, test } from "vitest";

const simd = await load({ backend: "simd" }).catch(() => undefined);

describe.skipIf(!simd)("@bls/simd by name", () => {
  test("@bls/auto takes it only when asked", async () => {
    expect([simd.backend.name, (await load()).backend.name]).toEqual(["simd", "blst"]);
  });

  test("the pool's workers and the main thread use it at the same time", async () => {
    const { publicKey, sign } = simd.minSig.basic.signer(SecretKey.random());
    const sets = Array.from({ length: 600 }, (_, i) => Uint8Array.of(i, i >> 8)).map((message, i) => ({
      publicKey,
      message,
      signature: sign(i === 333 ? Uint8Array.of(0) : message),
    }));
    const pool = await createPool({ backend: "simd", variant: "min-sig", scheme: "basic", workers: 3 });
    onTestFinished(() => pool.close());
    const inWorkers = pool.findInvalidAsync(sets);
    await Promise.resolve();
    expect([pool.backend, simd.minSig.basic.findInvalid(sets), await inWorkers]).toEqual([
      "simd",
      [333],
      [333],
    ]);
  });

  test("the command", () => {
    const key = SecretKey.random();
    const input = `pubkey,proof\n${simd.minPk.publicKey(key)},${simd.minPk.pop.popProve(key)}\n`;
    const args = [
      join(import.meta.dirname, "../../packages/cli/dist/bin.js"),
      "batch",
      "-",
      "--proof",
      "--backend",
      "simd",
    ];
    expect(spawnSync(process.execPath, args, { input, encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: "1 row: 1 valid, 0 invalid\n",
    });
  });
});
