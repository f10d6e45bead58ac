// Points, keys and errors as other tools meet them: test frameworks, and a second installed copy.
import assert from "node:assert";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BlsError, SecretKey } from "@bls/api";
import { load as loadBlst } from "@bls/blst";
import { deriveChildKey } from "@bls/keys";
import { load } from "@bls/mcl";
import { createEngine } from "@bls/mcl/engine";
import { recoverSecretKey } from "@bls/threshold";
import { afterAll, describe, expect, test } from "vitest";

const { minPk } = await load();
const key = (scalar: bigint) => SecretKey.fromBigInt(scalar);

const makers = {
  "secret keys": (_, scalar: bigint) => key(scalar),
  points: (variant, scalar: bigint) => variant.publicKey(key(scalar)),
  pairings: (variant, scalar: bigint) =>
    variant.pairing(variant.publicKey(key(scalar)), variant.Signature.generator),
};

test.for(Object.entries(makers))("equal %s are deep-equal, and others are not", async ([, make]) => {
  const [value, equal, other] = [make(minPk, 2n), make((await loadBlst()).minPk, 2n), make(minPk, 3n)];
  assert.deepStrictEqual(value, equal);
  assert.notDeepStrictEqual(value, other);
  assert.notDeepEqual(value, other);
  expect(value).toStrictEqual(equal);
  expect(value).not.toEqual(other);
  expect(() => assert.deepStrictEqual(value, other)).toThrow(assert.AssertionError);
});

test("a failed comparison of keys shows neither", () => {
  const [a, b] = ["12345678", "23456789"].map((digits) => SecretKey.decode(digits.repeat(8)));
  expect(() => assert.deepStrictEqual(a, b)).toThrow(/^(?!.*(12345678|23456789)).*fingerprint/s);
});

describe("a second installed copy of @bls/api", () => {
  const original = join(import.meta.dirname, "../../packages/api");
  const folder = mkdtempSync(join(tmpdir(), "bls-copy-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const name of ["dist", "package.json"])
    cpSync(join(original, name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  // On Windows a junction, unlike a symlink, needs no privilege. Other systems ignore the type.
  symlinkSync(join(original, "node_modules/@noble"), join(folder, "node_modules/@noble"), "junction");
  const other = createRequire(import.meta.url)(join(folder, "dist/index.js"));
  const message = Uint8Array.of(1);

  test("takes our keys, and we take its", async () => {
    const theirs = other.SecretKey.fromBigInt(7n);
    expect(other.SecretKey).not.toBe(SecretKey);
    expect([
      theirs instanceof SecretKey,
      key(7n) instanceof other.SecretKey,
      {} instanceof SecretKey,
    ]).toEqual([true, true, false]);
    expect([key(7n).equals(theirs), theirs.equals(key(7n)), key(8n).equals(theirs)]).toEqual([
      true,
      true,
      false,
    ]);
    const { pop } = other.createBls(await createEngine()).minPk;
    expect(pop.sign(key(7n), message).toHex()).toBe(minPk.pop.sign(theirs, message).toHex());
    expect(deriveChildKey(theirs, 0)).toEqual(deriveChildKey(key(7n), 0));
    expect(recoverSecretKey([{ index: 1, secretKey: theirs }], 1)).toEqual(key(7n));
    theirs.destroy();
    expect(() => minPk.pop.sign(theirs, message)).toThrow(
      expect.objectContaining({ code: "BAD_SECRET_KEY" }),
    );
  });

  test("throws errors that are BlsErrors here, and a subclass stays narrower", () => {
    class Narrower extends BlsError {}
    const theirs = new other.BlsError("BAD_LENGTH", "");
    const values = [theirs, new Narrower("BAD_LENGTH", ""), new Error(), null];
    expect(values.map((value) => value instanceof BlsError)).toEqual([true, true, false, false]);
    expect(values.map((value) => value instanceof Narrower)).toEqual([false, true, false, false]);
  });
});

test("a misnamed option that would give another key is refused, and a harmless one is not", () => {
  const bytes = new Uint8Array(32).fill(1);
  const bug = expect.objectContaining({ code: "BAD_ARGUMENT" });
  expect(() => SecretKey.decode(bytes, { little_endian: true } as never)).toThrow(bug);
  expect(() => SecretKey.keyGen(bytes, { info: bytes } as never)).toThrow(bug);
  expect(SecretKey.keyGen(bytes, { label: "mine" } as never)).toEqual(SecretKey.keyGen(bytes));
});
