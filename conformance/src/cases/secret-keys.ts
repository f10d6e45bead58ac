import { GROUP_ORDER, SecretKey } from "@bls/api";
import { bytesToHex } from "@noble/hashes/utils.js";
import { accepts, refuses, same, throwsCode } from "../assert.js";
import { type Case, casesOf, forEachVariant } from "../case.js";
import { message, secretKey } from "../fixtures.js";

const hexOf = (scalar: bigint): string => scalar.toString(16).padStart(64, "0");

export const secretKeyCases = (): Case[] => [
  ...casesOf("secret keys", {
    "a key is in 1..r-1"() {
      for (const scalar of [1n, 256n, GROUP_ORDER - 1n]) {
        accepts(SecretKey.decode(hexOf(scalar)).equals(SecretKey.fromBigInt(scalar)), `${scalar}`);
      }
      for (const scalar of [0n, GROUP_ORDER, GROUP_ORDER + 1n, 2n ** 256n - 1n]) {
        throwsCode("BAD_SECRET_KEY", () => SecretKey.decode(hexOf(scalar)), `decode ${scalar}`);
        throwsCode("BAD_SECRET_KEY", () => SecretKey.fromBigInt(scalar), `fromBigInt ${scalar}`);
      }
      throwsCode("BAD_SECRET_KEY", () => SecretKey.fromBigInt(-1n), "-1");
    },
    "either byte order"() {
      const key = SecretKey.fromBigInt(0x0102n);
      same(key.toBytes(), hexOf(0x0102n), "big-endian");
      same(key.toBytes({ littleEndian: true }), "0201".padEnd(64, "0"), "little-endian");
      accepts(SecretKey.decode("0201".padEnd(64, "0"), { littleEndian: true }).equals(key), "little-endian");
    },
    lengths() {
      for (const length of [0, 31, 33]) {
        throwsCode("BAD_LENGTH", () => SecretKey.decode(new Uint8Array(length).fill(1)), `${length} bytes`);
      }
      throwsCode("BAD_LENGTH", () => SecretKey.keyGen(new Uint8Array(31)), "31 bytes of key material");
    },
    "random keys differ"() {
      refuses(SecretKey.random().equals(SecretKey.random()), "two random keys");
    },
    "the bytes never show"() {
      const key = secretKey(0);
      const hex = bytesToHex(key.toBytes());
      // Its one property is the one-way fingerprint that deep comparisons go by.
      same(Reflect.ownKeys(key), ["fingerprint"], "own properties");
      const texts = [
        JSON.stringify({ ...key }),
        JSON.stringify({ key }),
        `${key}`,
        throwsCode("BAD_ENCODING", () => SecretKey.decode(`${hex.slice(0, -1)}z`), "bad hex"),
        throwsCode("BAD_LENGTH", () => SecretKey.decode(`${hex}00`), "too long"),
        throwsCode("BAD_SECRET_KEY", () => SecretKey.decode(`ff${hex.slice(2)}`), "too large"),
      ];
      for (const text of texts) refuses(text.includes(hex.slice(8, 16)), `the key in "${text}"`);
    },
  }),
  ...forEachVariant("secret keys", {
    "a destroyed key is of no use"({ pop, sign, Signature }) {
      const key = secretKey(0);
      const signer = pop.signer(key);
      key.destroy();
      key.destroy();
      const uses = [
        () => key.toBytes(),
        () => secretKey(0).equals(key),
        () => pop.publicKey(key),
        () => pop.sign(key, message(0)),
        () => pop.popProve(key),
        () => signer.sign(message(0)),
        () => sign(key, Signature.generator),
      ];
      for (const [i, use] of uses.entries()) throwsCode("BAD_SECRET_KEY", use, `use ${i}`);
    },
  }),
];
