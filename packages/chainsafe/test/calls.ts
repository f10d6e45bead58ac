// Calls to make on both packages, with valid and mutated input.
import { createHash } from "node:crypto";
import { load, SecretKey } from "@bls/auto";

const { pop, Public, Signature } = (await load()).minPk;

export const digest = (text: string) => new Uint8Array(createHash("sha256").update(text).digest());
export const secrets = ["a", "b", "c"].map((name) => SecretKey.keyGen(digest(name)).toBytes());
export const messages = ["1", "2", "3"].map(digest);
export const keys = secrets.map((secret) => pop.publicKey(SecretKey.decode(secret)).toBytes());
export const sign = (signer: number, message: Uint8Array) =>
  pop.sign(SecretKey.decode(secrets[signer]), message).toBytes();
export const sum = (...signatures: Uint8Array[]) => pop.aggregate(signatures).toBytes();
export const [key, message, signature] = [keys[0], messages[0], sign(0, messages[0])];

export const identityKey = Public.identity.toBytes();
export const identitySignature = Signature.identity.toBytes();
export const oppositeKey = Public.negate(key).toBytes();
export const longSignature = Signature.decode(signature).toBytes("uncompressed");

const withX = (size: number, x: number) =>
  Uint8Array.from({ length: size }, (_, i) => (i ? (i === size - 1 ? x : 0) : 0x80));
// (0, 2) has order 3, so the pairing cannot tell this key from `key`.
export const taintedKey = Public.sum([key, Public.decodeUnchecked(withX(48, 0))]).toBytes();

const flipped = (bytes: Uint8Array, bit: number) =>
  bytes.map((byte, i) => (i === bit >> 3 ? byte ^ (0x80 >> (bit & 7)) : byte));

/** Both formats of a point, and their mutations. `flips` bits of each are changed in turn, the flags first. */
function encodings(group, valid: Uint8Array, flips: number): Record<string, Uint8Array> {
  const { size } = group;
  const forms = {
    compressed: valid,
    uncompressed: group.decode(valid).toBytes("uncompressed"),
    identity: group.identity.toBytes(),
    "uncompressed identity": group.identity.toBytes("uncompressed"),
  };
  const outsider = group.decodeUnchecked(withX(size, size === 48 ? 4 : 2));
  const all = {
    ...forms,
    buffer: Buffer.from(valid),
    view: Uint8Array.of(7, ...valid, 7).subarray(1, -1),
    "outside the subgroup": outsider.toBytes(),
    "uncompressed, outside the subgroup": outsider.toBytes("uncompressed"),
    "x = 0": withX(size, 0),
    "x = 1": withX(size, 1),
    "x past p": new Uint8Array(size).fill(0xff).fill(0x9f, 0, 1),
    zeros: new Uint8Array(size),
    empty: new Uint8Array(),
    short: valid.slice(0, -1),
    long: Uint8Array.of(...valid, 0),
    padded: Uint8Array.of(...valid, ...new Uint8Array(size)),
  };
  for (const [form, bytes] of Object.entries(forms)) {
    for (let n = 0; n < flips; n++) {
      const bit = n < 3 ? n : (n * 101) % (8 * bytes.length);
      all[`${form}, bit ${bit}`] = flipped(bytes, bit);
    }
  }
  return all;
}

export interface Call {
  readonly name: string;
  run(bls): unknown;
}

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
const set = (publicKey, signed, signature) => ({ publicKey, message: signed, signature });
const second = set(keys[1], messages[1], sign(1, messages[1]));
const sameMessage = sum(signature, sign(1, message));
const twoMessages = sum(signature, second.signature);
const pair = [message, messages[1]];

const WITH_KEY = {
  fromBytes: (bls, k) => bls.PublicKey.fromBytes(k),
  "fromBytes, unvalidated": (bls, k) => bls.PublicKey.fromBytes(k, 1, false),
  aggregate: (bls, k) => bls.PublicKey.aggregate([bls.PublicKey.fromBytes(keys[1]), k]),
  aggregatePublicKeys: (bls, k) => bls.aggregatePublicKeys([k]),
  verify: (bls, k) => bls.verify(k, message, signature),
  "verify, unvalidated": (bls, k) => bls.verify(bls.PublicKey.fromBytes(k, 0, false), message, signature),
  verifyAggregate: (bls, k) => bls.verifyAggregate([k, keys[1]], message, sameMessage),
  verifyMultiple: (bls, k) => bls.verifyMultiple([k, keys[1]], pair, twoMessages),
  verifyMultipleSignatures: (bls, k) => bls.verifyMultipleSignatures([set(k, message, signature), second]),
  "#verify": (bls, k) => bls.Signature.fromBytes(signature).verify(k, message),
  "#verifyAggregate": (bls, k) => bls.Signature.fromBytes(sameMessage).verifyAggregate([k, keys[1]], message),
  "#verifyMultiple": (bls, k) => bls.Signature.fromBytes(twoMessages).verifyMultiple([k, keys[1]], pair),
  "#verifyMultiple, unequal": (bls, k) =>
    bls.Signature.fromBytes(twoMessages).verifyMultiple([k, keys[1]], [message]),
  ".verifyMultipleSignatures": (bls, k) =>
    bls.Signature.verifyMultipleSignatures([second, set(k, message, signature)]),
};

const WITH_SIGNATURE = {
  fromBytes: (bls, s) => bls.Signature.fromBytes(s),
  "fromBytes, unvalidated": (bls, s) => bls.Signature.fromBytes(s, 1, false),
  aggregate: (bls, s) => bls.Signature.aggregate([bls.Signature.fromBytes(second.signature), s]),
  aggregateSignatures: (bls, s) => bls.aggregateSignatures([s]),
  verify: (bls, s) => bls.verify(key, message, s),
  verifyAggregate: (bls, s) => bls.verifyAggregate([key], message, s),
  verifyMultiple: (bls, s) => bls.verifyMultiple([key, keys[1]], pair, s),
  verifyMultipleSignatures: (bls, s) => bls.verifyMultipleSignatures([set(key, message, s), second]),
  "#verify": (bls, s) => bls.Signature.fromBytes(s, 0, false).verify(key, message),
  "#verifyAggregate": (bls, s) => bls.Signature.fromBytes(s, 0, false).verifyAggregate([key], message),
  ".verifyMultipleSignatures": (bls, s) =>
    bls.Signature.verifyMultipleSignatures([second, set(key, message, s)]),
};

const WITH_SECRET = {
  fromBytes: (bls, s) => bls.SecretKey.fromBytes(s),
  toPublicKey: (bls, s) => bls.SecretKey.fromBytes(s).toPublicKey(),
  "#sign": (bls, s) => bls.SecretKey.fromBytes(s).sign(message),
  sign: (bls, s) => bls.sign(s, message),
  secretKeyToPublicKey: (bls, s) => bls.secretKeyToPublicKey(s),
};

const WITH_MESSAGE = {
  sign: (bls, m) => bls.sign(secrets[0], m),
  verify: (bls, m) => bls.verify(key, m, signature),
  asyncVerify: (bls, m) => bls.asyncVerify(key, m, signature),
  "verify its own": (bls, m) => bls.verify(key, m, bls.sign(secrets[0], m)),
  asyncVerifyAggregate: (bls, m) => bls.asyncVerifyAggregate([key, keys[1]], m, sameMessage),
  asyncVerifyMultiple: (bls, m) => bls.asyncVerifyMultiple([key, keys[1]], [m, messages[1]], twoMessages),
  asyncVerifyMultipleSignatures: (bls, m) =>
    bls.asyncVerifyMultipleSignatures([set(key, m, signature), second]),
  "#asyncVerify": (bls, m) => bls.Signature.fromBytes(signature).asyncVerify(key, m),
  "#asyncVerifyAggregate": (bls, m) => bls.Signature.fromBytes(signature).asyncVerifyAggregate([key], m),
  "#asyncVerifyMultiple": (bls, m) =>
    bls.Signature.fromBytes(twoMessages).asyncVerifyMultiple([key, keys[1]], [m, messages[1]]),
  ".asyncVerifyMultipleSignatures": (bls, m) =>
    bls.Signature.asyncVerifyMultipleSignatures([set(key, m, signature)]),
};

const WITH_LIST = {
  aggregatePublicKeys: (bls, list) => bls.aggregatePublicKeys(list),
  aggregateSignatures: (bls, list) => bls.aggregateSignatures(list),
  verifyAggregate: (bls, list) => bls.verifyAggregate(list, message, signature),
  verifyMultiple: (bls, list) => bls.verifyMultiple(list, list, signature),
  verifyMultipleSignatures: (bls, list) => bls.verifyMultipleSignatures(list),
  "#verifyAggregate": (bls, list) => bls.Signature.fromBytes(signature).verifyAggregate(list, message),
  "#verifyMultiple": (bls, list) => bls.Signature.fromBytes(signature).verifyMultiple(list, list),
  ".verifyMultipleSignatures": (bls, list) => bls.Signature.verifyMultipleSignatures(list),
};

const WITH_HEX = {
  SecretKey: (bls, write) => bls.SecretKey.fromHex(write(hex(secrets[0]))),
  PublicKey: (bls, write) => bls.PublicKey.fromHex(write(hex(key))),
  Signature: (bls, write) => bls.Signature.fromHex(write(hex(signature))),
};

const distinctKeys = (bls, entropy) =>
  new Set([1, 2].map(() => bls.SecretKey.fromKeygen(entropy).toHex())).size;

const OTHERS = {
  "keys that cancel": (bls) => bls.aggregatePublicKeys([key, oppositeKey]),
  "an aggregate of keys that cancel": (bls) =>
    bls.verifyAggregate([key, oppositeKey], message, identitySignature),
  "a batch of identities": (bls) =>
    bls.verifyMultipleSignatures([set(identityKey, message, identitySignature)]),
  "traded signatures": (bls) =>
    bls.verifyMultipleSignatures([set(key, message, second.signature), { ...second, signature }]),
  "a repeated message": (bls) => bls.verifyMultiple([key, keys[1]], [message, message], sameMessage),
  "a signature for a key": (bls) => bls.verify(bls.Signature.fromBytes(signature), message, signature),
  "a key for a signature": (bls) => bls.verify(key, message, bls.PublicKey.fromBytes(key)),
  "objects throughout": (bls) =>
    bls.verifyMultipleSignatures([
      set(bls.PublicKey.fromBytes(key), message, bls.Signature.fromBytes(signature)),
    ]),
  "an unknown format": (bls) => bls.PublicKey.fromBytes(key).toHex("other"),
  "PublicKey#multiplyBy": (bls) => bls.PublicKey.fromBytes(key).multiplyBy(message),
  "Signature#multiplyBy": (bls) => bls.Signature.fromBytes(signature).multiplyBy(message),
  "a fresh key": (bls) => distinctKeys(bls, undefined),
  "a key from entropy": (bls) =>
    bls.SecretKey.fromKeygen(message).toHex() === `0x${hex(SecretKey.keyGen(message).toBytes())}`,
  "entropy used twice": (bls) => distinctKeys(bls, message),
  "little entropy": (bls) => bls.SecretKey.fromKeygen(message.slice(1)).toBytes().length,
};

const cross = (subject: string, calls, inputs): Call[] =>
  Object.entries(calls).flatMap(([call, run]) =>
    Object.entries(inputs).map(([label, input]) => ({
      name: `${subject}: ${call} (${label})`,
      run: (bls) => run(bls, input),
    })),
  );

export function calls(flips: number): Call[] {
  const missing = { null: null, undefined };
  const order = Buffer.from("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", "hex");
  return [
    ...cross("key", WITH_KEY, { ...encodings(Public, key, flips), ...missing, hex: hex(key), object: {} }),
    ...cross("signature", WITH_SIGNATURE, {
      ...encodings(Signature, signature, flips),
      ...missing,
      hex: hex(signature),
    }),
    ...cross("secret", WITH_SECRET, {
      valid: secrets[0],
      r: order,
      "r - 1": flipped(order, 255),
      zero: new Uint8Array(32),
      "short zero": new Uint8Array(31),
      short: secrets[0].slice(1),
      long: Uint8Array.of(0, ...secrets[0]),
      hex: hex(secrets[0]),
      ...missing,
    }),
    ...cross("message", WITH_MESSAGE, {
      valid: message,
      changed: flipped(message, 9),
      empty: new Uint8Array(),
      long: new Uint8Array(300),
      ...missing,
    }),
    ...cross("list", WITH_LIST, { empty: [], "of nulls": [null, null], ...missing }),
    ...cross("hex", WITH_HEX, {
      bare: (digits) => digits,
      "0x": (digits) => `0x${digits}`,
      "0X": (digits) => `0X${digits}`,
      "upper case": (digits) => digits.toUpperCase(),
      odd: (digits) => digits.slice(1),
      empty: () => "",
      null: () => null,
    }),
    ...cross("other", OTHERS, { fixed: undefined }),
  ];
}
