import { spawnSync } from "node:child_process";
import { createBls, GROUP_ORDER, SecretKey } from "@bls/api";
import { createEngine as createBlstEngine } from "@bls/blst/engine";
import { createEngine as createMclEngine } from "@bls/mcl/engine";
import { loadSync } from "@bls/noble";
import { signPartial, splitSecretKey } from "@bls/threshold";
import { afterEach, describe, expect, test, vi } from "vitest";

const message = Uint8Array.of(1);
const toBigInt = (bytes: Uint8Array) => BigInt(`0x${Buffer.from(bytes).toString("hex")}`);

function watched(engine) {
  const scalars: bigint[] = [];
  const arrays: Uint8Array[] = [];
  const watch = (group) => ({
    ...group,
    multiplySecret(point, secret) {
      scalars.push(toBigInt(secret));
      arrays.push(secret);
      return group.multiplySecret(point, secret);
    },
  });
  return { scalars, arrays, bls: createBls({ ...engine, G1: watch(engine.G1), G2: watch(engine.G2) }) };
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.for([
  // Of 9 multiplications in each variant, blst does 6 natively in min-pk.
  { engine: await createMclEngine(), blinded: 18 },
  { engine: await createBlstEngine(), blinded: 12 },
])("$engine.name", ({ engine, blinded }) => {
  test.for([1n, GROUP_ORDER - 1n, 1n << 200n])("gets neither the key %s nor any scalar twice", (scalar) => {
    const { bls, scalars, arrays } = watched(engine);
    const key = SecretKey.fromBigInt(scalar);
    for (const variant of [bls.minPk, bls.minSig]) {
      const publicKey = variant.publicKey(key);
      variant.pop.sign(key, message);
      variant.aug.sign(key, message);
      variant.pop.popProve(key);
      variant.sign(key, variant.Signature.generator);
      signPartial(variant.pop, publicKey, { index: 1, secretKey: key }, message);
      splitSecretKey(variant, key, { threshold: 1, shares: 1 });
    }
    expect(new Set([scalar, ...scalars]).size).toBe(1 + scalars.length);
    expect(scalars.length).toBe(2 * blinded);
    for (let i = 0; i < scalars.length; i += 2)
      expect((scalars[i] + scalars[i + 1]) % GROUP_ORDER).toBe(scalar);
    expect(scalars.filter((share) => share >= GROUP_ORDER || share < 1n << 200n)).toEqual([]);
    expect(arrays.filter((bytes) => bytes.some(Boolean))).toEqual([]);
  });
});

test("with no randomness and a stopped clock, the shares still differ and the signature does not", async () => {
  const { bls, scalars } = watched(await createMclEngine());
  const key = SecretKey.fromBigInt(1n);
  const expected = loadSync().minPk.pop.sign(key, message).toHex();
  vi.stubGlobal("crypto", undefined);
  vi.spyOn(Date, "now").mockReturnValue(0);
  vi.spyOn(Math, "random").mockImplementation(() => {
    throw new TypeError("not in this runtime");
  });
  expect(() => SecretKey.random()).toThrow();
  for (let i = 0; i < 20; i++) expect(bls.minPk.pop.sign(key, message).toHex()).toBe(expected);
  expect(new Set(scalars).size).toBe(40);
});

test("with neither randomness nor a clock, two processes draw the same shares only for the same point", () => {
  function firstSharesFor(byte: number): string[] {
    const script = `
      import { createBls, SecretKey } from "@bls/api";
      import { createEngine } from "@bls/mcl/engine";
      const engine = await createEngine();
      delete globalThis.crypto;
      Date.now = () => { throw new TypeError("not in this runtime"); };
      function multiplySecret(point, share) {
        console.log(Buffer.from(share).toString("hex"));
        return engine.G1.multiplySecret(point, share);
      }
      const { minSig } = createBls({ ...engine, G1: { ...engine.G1, multiplySecret } });
      minSig.basic.sign(SecretKey.fromBigInt(5n), Uint8Array.of(${byte}));`;
    const options = { cwd: import.meta.dirname, encoding: "utf8", input: script } as const;
    return spawnSync(process.execPath, ["--input-type=module"], options).stdout.trim().split("\n");
  }
  const [first, repeated, other] = [1, 1, 2].map(firstSharesFor);
  expect(new Set([...first, ...other]).size).toBe(4);
  expect(repeated).toEqual(first);
});

test.for(["noble", "mcl", "blst"])("@bls/%s signs in a process that never had getRandomValues", (name) => {
  const script = `
    delete globalThis.crypto;
    const { load, SecretKey } = await import("@bls/${name}");
    console.log((await load()).minSig.aug.sign(SecretKey.fromBigInt(5n), Uint8Array.of(1)).toHex());`;
  const options = { cwd: import.meta.dirname, encoding: "utf8", input: script } as const;
  expect(spawnSync(process.execPath, ["--input-type=module"], options).stdout.trim()).toBe(
    loadSync().minSig.aug.sign(SecretKey.fromBigInt(5n), message).toHex(),
  );
});
