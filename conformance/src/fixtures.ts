import { type BlsErrorCode, type Group, type Point, type Scheme, SecretKey } from "@bls/api";
import { utf8ToBytes } from "@bls/api/internal";
import { sha256 } from "@noble/hashes/sha2.js";
import { hexToBytes } from "@noble/hashes/utils.js";
import { KNOWN } from "./known-answers.generated.js";

export interface SignedSet {
  readonly publicKey: Point;
  readonly message: Uint8Array;
  readonly signature: Point;
}

export const secretKey = (signer: number): SecretKey =>
  SecretKey.keyGen(sha256(utf8ToBytes(`signer ${signer}`)));
export const message = (index: number): Uint8Array => utf8ToBytes(`message ${index}`);

const signedSets = new WeakMap<Scheme, Map<string, SignedSet>>();

/** Remembered, because signing would be most of the suite's time on a slow backend. */
export function signed(scheme: Scheme, signer: number, messageIndex: number): SignedSet {
  const known = signedSets.get(scheme) ?? new Map<string, SignedSet>();
  signedSets.set(scheme, known);
  const id = `${signer}/${messageIndex}`;
  const set = known.get(id) ?? {
    publicKey: scheme.publicKey(secretKey(signer)),
    message: message(messageIndex),
    signature: scheme.sign(secretKey(signer), message(messageIndex)),
  };
  known.set(id, set);
  return set;
}

export function encoded(set: SignedSet): {
  publicKey: Uint8Array;
  message: Uint8Array;
  signature: Uint8Array;
} {
  return {
    publicKey: set.publicKey.toBytes(),
    message: set.message.slice(),
    signature: set.signature.toBytes(),
  };
}

/** Three sets, in each of the shapes that a batch treats differently. */
export function shapes(scheme: Scheme): [string, [SignedSet, SignedSet, SignedSet]][] {
  const first = signed(scheme, 0, 0);
  return [
    ["distinct", [first, signed(scheme, 1, 1), signed(scheme, 2, 2)]],
    ["one message", [first, signed(scheme, 1, 0), signed(scheme, 2, 0)]],
    ["one signer", [first, signed(scheme, 0, 1), signed(scheme, 0, 2)]],
  ];
}

export function withByte(bytes: Uint8Array, index: number, change: (byte: number) => number): Uint8Array {
  return bytes.map((byte, i) => (i === index ? change(byte) : byte));
}

export const MODULUS_HEX =
  "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";

export interface Malformed {
  readonly name: string;
  readonly input: Uint8Array | string;
  readonly code: BlsErrorCode;
}

/** Every way to spoil a compressed point. Where it can be, each is `valid` to a lenient reader. */
export function malformed(group: Group, valid: Point): Malformed[] {
  const known = KNOWN[group.name];
  const bytes = valid.toBytes();
  const hex = valid.toHex();
  const identity = group.identity.toBytes();
  const entries: [string, Uint8Array | string, BlsErrorCode][] = [
    ["no bytes", new Uint8Array(), "BAD_LENGTH"],
    ["a byte short", bytes.subarray(0, -1), "BAD_LENGTH"],
    ["a trailing byte", Uint8Array.of(...bytes, 0), "BAD_LENGTH"],
    ["uncompressed", valid.toBytes("uncompressed"), "BAD_LENGTH"],
    ["the other group", KNOWN[group.name === "G1" ? "G2" : "G1"].generator, "BAD_LENGTH"],
    ["not hex", `${hex.slice(0, -1)}g`, "BAD_ENCODING"],
    ["an odd number of digits", `${hex}0`, "BAD_ENCODING"],
    ["a trailing newline", `${hex}\n`, "BAD_ENCODING"],
    ["no compression flag", withByte(bytes, 0, (byte) => byte & 0x7f), "BAD_ENCODING"],
    ["all zeros", new Uint8Array(group.size), "BAD_ENCODING"],
    ["the identity with a stray bit", withByte(identity, group.size - 1, () => 1), "BAD_ENCODING"],
    ["the identity with a sign", withByte(identity, 0, () => 0xe0), "BAD_ENCODING"],
    ["x plus p", known.unreduced, "BAD_ENCODING"],
    ["x equal to p", `9a${MODULUS_HEX.slice(2)}`.padEnd(2 * group.size, "0"), "BAD_ENCODING"],
    ["off the curve", hexToBytes(known.offCurve), "NOT_ON_CURVE"],
    ...known.outsideSubgroup.map(({ compressed }, i): [string, Uint8Array, BlsErrorCode] => [
      i === 0 ? "outside the subgroup" : `small order ${i}`,
      hexToBytes(compressed),
      "NOT_IN_SUBGROUP",
    ]),
  ];
  return entries.map(([name, input, code]) => ({ name, input, code }));
}

/** `malformed`, and the identity in both of its forms: nothing here is a key, or a signature on one message. */
export function unusable(group: Group, valid: Point): { name: string; input: Point | Uint8Array | string }[] {
  return [
    ...malformed(group, valid),
    { name: "the identity", input: group.identity },
    { name: "the encoded identity", input: group.identity.toBytes() },
  ];
}
