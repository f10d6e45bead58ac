// Guards of @bls/api that the conformance suite cannot tell from the guards behind them, or does not reach.
import { createBls, type Engine, LIMITS, SecretKey } from "@bls/api";
import { checkBls, Rejection, takeBytes, takeChoices, takeEncoded, weightScalars } from "@bls/api/internal";
import { load } from "@bls/mcl";
import { createEngine } from "@bls/mcl/engine";
import { expect, test } from "vitest";

const engine: Engine = await createEngine();
const bls = await load();
const { pop, Public, Signature, pairing, batchVerify } = bls.minPk;
const key = SecretKey.fromBigInt(5n);
const message = Uint8Array.of(1);
const [publicKey, signature] = [pop.publicKey(key), pop.sign(key, message)];
const set = { publicKey, message, signature };
const gt = pairing(publicKey, signature);
const shortGt = { [Symbol.for("@bls/api/Gt")]: true, toBytes: () => gt.toBytes().subarray(1) };

test.for([
  ["options must be an object, got Number", () => pop.batchVerify([set], 128)],
  ["options must be an object, got Promise", () => pop.batchVerify([set], Promise.resolve({ bits: 128 }))],
  ["rng must be a function", () => pop.batchVerify([set], { rng: new Uint8Array(8) })],
  ["dst must be a string or a Uint8Array", () => pop.withDst(7)],
  ["other must be a point", () => publicKey.equals(publicKey.toBytes())],
  ["other must be the result of a pairing", () => gt.multiply(shortGt)],
  ["littleEndian must be a boolean", () => key.toBytes({ littleEndian: "false" })],
  ["scalar must be a bigint", () => SecretKey.fromBigInt(5)],
  ["bls must be a loaded backend", () => checkBls({ minPk: bls.minPk })],
  ["bls must be a loaded backend", () => checkBls({ minSig: bls.minSig })],
  ["side must be one of left, right", () => takeChoices([], "side", ["left", "right"])],
  ["side must be one of left, right", () => takeChoices(["left", "up"], "side", ["left", "right"])],
])("a caller's bug is named: %s", ([reason, call]) => {
  expect(call).toThrow(
    expect.objectContaining({ code: "BAD_ARGUMENT", message: expect.stringContaining(reason) }),
  );
});

test("a message may be as long as the limit", () => {
  expect(takeBytes(new Uint8Array(LIMITS.messageBytes), "message").length).toBe(LIMITS.messageBytes);
});

test("an encoding is copied up to 2,048 bytes, and past that is refused uncopied", () => {
  expect(takeEncoded(new Uint8Array(2048), "key")).toEqual(new Uint8Array(2048));
  expect(takeEncoded(new Uint8Array(2049), "key")).toBeInstanceOf(Rejection);
});

test("an unknown option with a long name is ignored, with no search of every edit", () => {
  expect(key.toBytes({ ["x".repeat(64)]: true })).toEqual(key.toBytes());
});

test("another backend's point outside the subgroup is refused, though no pairing can see its taint", () => {
  const tainted = Public.sum([publicKey, Public.decodeUnchecked("80".padEnd(96, "0"))]);
  expect(pop.verify(tainted, message, signature)).toBe(true);
  const other = createBls(engine).minPk.pop;
  expect(other.verify(tainted, message, signature)).toBe(false);
  expect(other.findInvalid([set, { ...set, publicKey: tainted }])).toEqual([1]);
});

test("a batch of hashed points is refused for a malformed key or signature", () => {
  const hashed = Signature.hash(message, pop.dst);
  const verdictWith = (secondKey, secondSignature) =>
    batchVerify([publicKey, secondKey], [hashed, hashed], [signature, secondSignature]);
  expect(verdictWith(publicKey, signature)).toBe(true);
  expect(verdictWith("00", signature)).toBe(false);
  expect(verdictWith(publicKey, "00")).toBe(false);
});

test("an engine is never asked for the sum of no keys", () => {
  const sum = (points) => points.reduce((a, b) => engine.G1.sum([a, b]));
  const strict = createBls({ ...engine, G1: { ...engine.G1, sum } }).minPk.pop;
  expect(strict.fastAggregateVerify([], message, signature)).toBe(false);
});

test("a pairing of the wrong length is the engine's fault, and no verdict", () => {
  const silent = createBls({ ...engine, pairingProduct: () => new Uint8Array() }).minPk.pop;
  expect(() => silent.verify(publicKey, message, signature)).toThrow("a pairing of 0 bytes");
});

test("a batch of one set is refused for an encoding that only the engine can fault", () => {
  const offCurve = `80${"01".padStart(94, "0")}`;
  expect(() => Public.decode(offCurve)).toThrow("not on the curve");
  expect(pop.batchVerify([{ ...set, publicKey: offCurve }])).toBe(false);
});

test.for([8, 16])("each half of each weight of %i bytes reaches its own scalar", (size) => {
  const weights = Array.from({ length: 70 }, (_, i) => Buffer.alloc(size, i + 1).fill(i + 101, size / 2));
  expect(weightScalars({ size, bytes: Buffer.concat(weights) }, { split: false })).toEqual(
    weights.map((weight) => BigInt(`0x${weight.toString("hex")}`)),
  );
});
