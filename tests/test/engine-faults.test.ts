import { createBls, type Engine, SecretKey } from "@bls/api";
import { loadOnce } from "@bls/api/engine";
import { load } from "@bls/mcl";
import { createEngine } from "@bls/mcl/engine";
import { expect, test } from "vitest";

const sound: Engine = await createEngine();
const { pop } = (await load()).minPk;
const key = SecretKey.random();
const message = Uint8Array.of(1);
const publicKey = pop.publicKey(key).toBytes();
const signature = pop.sign(key, message).toBytes();
const set = { publicKey, message, signature };

const fault = new RangeError("out of memory");
const fail = () => {
  throw fault;
};

test.each<[string, Partial<Engine>]>([
  ["decode", { G2: { ...sound.G2, decode: fail } }],
  ["the subgroup check", { G1: { ...sound.G1, inSubgroup: fail } }],
  ["hash", { G2: { ...sound.G2, hash: fail } }],
  ["the pairing", { pairingProduct: fail }],
  [
    "a fast path",
    { fastPaths: { minPk: () => ({ verify: fail, aggregateVerify: fail, batchVerify: fail }) } },
  ],
])("a fault in %s is never a verdict", (_, change) => {
  const scheme = createBls({ ...sound, ...change }).minPk.pop;
  expect(() => scheme.verify(publicKey, message, signature)).toThrow(fault);
  expect(() => scheme.popVerify(publicKey, signature)).toThrow(fault);
  expect(() => scheme.aggregateVerify([publicKey], [message], signature)).toThrow(fault);
  expect(() => scheme.fastAggregateVerify([publicKey], message, signature)).toThrow(fault);
  expect(() => scheme.batchVerify([set, set])).toThrow(fault);
  expect(() => scheme.findInvalid([set, set])).toThrow(fault);
});

test("tryDecode does not swallow a fault", () => {
  const { Public } = createBls({ ...sound, G1: { ...sound.G1, decode: fail } }).minPk;
  expect(() => Public.tryDecode(publicKey)).toThrow(fault);
});

test("a failed load has a code and a cause, and is tried again", async () => {
  let tries = 0;
  const loadFlaky = loadOnce("flaky", () => (tries++ === 0 ? fail() : { tries }));
  await expect(loadFlaky()).rejects.toMatchObject({ code: "BACKEND_UNAVAILABLE", cause: fault });
  expect(await Promise.all([loadFlaky(), loadFlaky()])).toEqual([{ tries: 2 }, { tries: 2 }]);
});
