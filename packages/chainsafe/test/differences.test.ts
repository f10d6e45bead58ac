// The README's list. Each case also shows what the original does, so that the list stays true.
import ourBlst from "@bls/chainsafe/blst-native";
import ourHerumi, { destroy, init } from "@bls/chainsafe/herumi";
import blst from "@chainsafe/bls/blst-native";
import herumi from "@chainsafe/bls/herumi";
import { expect, test } from "vitest";
import * as data from "./calls.js";
import { outcome } from "./compare.js";

const { key, keys, message, messages, signature, sign, sum, taintedKey, oppositeKey } = data;
const short = message.slice(1);
const batchOf = (publicKey, signed, signature) => [{ publicKey, message: signed, signature }];
const unvalidated = (bls, bytes) => bls.PublicKey.fromBytes(bytes, undefined, false);

// Each row gives the outcome in blst-native, in herumi, and in both of ours.
test.each([
  ["a key outside the subgroup", (bls) => bls.verify(taintedKey, message, signature), true, false, false],
  [
    "the same in an aggregate",
    (bls) => bls.verifyAggregate([taintedKey], message, signature),
    true,
    false,
    false,
  ],
  [
    "the same in a batch",
    (bls) => bls.verifyMultipleSignatures(batchOf(taintedKey, message, signature)),
    true,
    false,
    false,
  ],
  [
    "the same among many messages",
    (bls) =>
      bls.verifyMultiple([taintedKey, keys[1]], [message, messages[1]], sum(signature, sign(1, messages[1]))),
    true,
    false,
    false,
  ],
  [
    "the identity among the keys",
    (bls) => bls.verifyAggregate([key, data.identityKey], message, signature),
    true,
    false,
    false,
  ],
  [
    "keys that cancel, with the identity for a signature",
    (bls) => bls.verifyMultiple([key, oppositeKey], [message, message], data.identitySignature),
    false,
    true,
    false,
  ],
  [
    "keys that cancel beside an honest one",
    (bls) =>
      bls.verifyMultiple(
        [keys[0], oppositeKey, keys[1]],
        [messages[1], messages[1], message],
        sign(1, message),
      ),
    true,
    true,
    false,
  ],
  [
    "messages cut in another place",
    (bls) =>
      bls.verifyMultiple(
        [key, keys[1]],
        [message.slice(0, 31), Uint8Array.of(message[31], ...messages[1])],
        sum(signature, sign(1, messages[1])),
      ),
    false,
    true,
    false,
  ],
  [
    "verifyMultiple with one key",
    (bls) => bls.verifyMultiple([key], [message], signature),
    false,
    true,
    true,
  ],
  [
    "verifyMultiple with a short message",
    (bls) => bls.verifyMultiple([key, keys[1]], [short, message], sum(sign(0, short), sign(1, message))),
    true,
    false,
    true,
  ],
  [
    "a batch with a short message",
    (bls) => bls.verifyMultipleSignatures(batchOf(key, short, sign(0, short))),
    true,
    false,
    true,
  ],
  ["an uncompressed signature", (bls) => bls.verify(key, message, data.longSignature), true, false, true],
  ["text for a message", (bls) => bls.sign(data.secrets[0], "text").length, "throws", 96, "throws"],
  [
    "a plain array for bytes",
    (bls) => bls.PublicKey.fromBytes([...key]).toBytes().length,
    "throws",
    48,
    "throws",
  ],
  [
    "the identity with a stray last byte",
    (bls) => bls.aggregateSignatures([data.identitySignature.with(95, 1)]).length,
    "throws",
    96,
    "throws",
  ],
  ["bad hex", (bls) => bls.SecretKey.fromHex(`zz${"11".repeat(31)}`).toBytes()[0], 0, 0, "throws"],
])("%s", async (_, run, inBlst, inHerumi, here) => {
  const outcomes = await Promise.all([blst, herumi, ourBlst, ourHerumi].map((bls) => outcome(run, bls)));
  expect(outcomes).toEqual([inBlst, inHerumi, here, here]);
});

test("a check that was put off is made before a verdict, on a key and on a sum that holds it", () => {
  const forgeries = (bls) => [
    bls.verify(unvalidated(bls, taintedKey), message, signature),
    bls.verify(bls.PublicKey.aggregate([unvalidated(bls, taintedKey)]), message, signature),
    bls.verify(bls.PublicKey.aggregate([taintedKey, keys[1]]), message, sum(signature, sign(1, message))),
  ];
  expect(forgeries(blst)).toEqual([true, true, true]);
  expect(forgeries(ourBlst)).toEqual([false, false, false]);
});

test("herumi throws between destroy and init", async () => {
  destroy();
  expect(() => ourHerumi.verify(key, message, signature)).toThrow("NOT_INITIALIZED: herumi");
  expect(ourBlst.verify(key, message, signature)).toBe(true);
  await init();
  expect(ourHerumi.verify(key, message, signature)).toBe(true);
});

test("objects are deep-equal just when they are equal, and a secret key does not print", () => {
  for (const [type, [one, other]] of [
    [ourBlst.PublicKey, keys],
    [ourBlst.SecretKey, data.secrets],
  ]) {
    expect(type.fromBytes(one)).toEqual(type.fromBytes(one));
    expect(type.fromBytes(one)).not.toEqual(type.fromBytes(other));
  }
  expect(JSON.stringify(ourBlst.SecretKey.fromKeygen())).toBe('{"value":"[SecretKey]"}');
});
