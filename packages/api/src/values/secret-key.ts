import { bigIntToBytes, equalBytes, readEncoded } from "../base/bytes.js";
import { GROUP_ORDER } from "../base/constants.js";
import { BlsError } from "../base/errors.js";
import { secureRandom } from "../base/random.js";
import { orThrow } from "../base/rejection.js";
import { checkBytes, checkEncoded, checkObject, wrongType } from "../input/arguments.js";
import type { Encoded } from "../types.js";
import { defaultSalt, keyGenScalar } from "./key-gen.js";

const KEY_BYTES = 32;
const ORDER_BYTES = /* @__PURE__ */ bigIntToBytes(GROUP_ORDER, KEY_BYTES);

// Kept outside the objects because browser consoles print private fields. `null` once destroyed.
const secrets = new WeakMap<object, Uint8Array | null>();

/** The key's own big-endian bytes, not a copy. */
export function secretOf(secretKey: SecretKey): Uint8Array {
  const secret = secrets.get(secretKey);
  if (secret === undefined) throw wrongType("secretKey", "a SecretKey (see SecretKey.decode)", secretKey);
  if (secret === null) throw new BlsError("BAD_SECRET_KEY", "the secret key has been destroyed");
  return secret;
}

/** Is it in 1..r-1? Has no branch on the bytes. */
function inRange(secret: Uint8Array): boolean {
  let borrow = 0;
  let anyBits = 0;
  for (let i = KEY_BYTES - 1; i >= 0; i--) {
    borrow = ((secret[i] as number) - (ORDER_BYTES[i] as number) - borrow) >>> 31;
    anyBits |= secret[i] as number;
  }
  return borrow * anyBits !== 0;
}

function isLittleEndian(options: { littleEndian?: boolean }): boolean {
  checkObject(options, "options");
  const { littleEndian = false } = options;
  if (typeof littleEndian !== "boolean") throw wrongType("littleEndian", "a boolean", littleEndian);
  return littleEndian;
}

/** A scalar in 1..r-1. One key serves every backend and both variants. */
export class SecretKey {
  private constructor() {}

  static #holding(secret: Uint8Array): SecretKey {
    const key = new SecretKey();
    secrets.set(key, secret);
    return key;
  }

  static random(): SecretKey {
    const ikm = secureRandom(KEY_BYTES);
    const key = SecretKey.keyGen(ikm);
    ikm.fill(0);
    return key;
  }

  /** KeyGen (draft-06, 2.3). `salt` is used as given; the default gives draft-04 and EIP-2333 keys. */
  static keyGen(ikm: Uint8Array, options: { salt?: Uint8Array; keyInfo?: Uint8Array } = {}): SecretKey {
    checkBytes(ikm, "ikm");
    checkObject(options, "options");
    const { salt = defaultSalt(), keyInfo = new Uint8Array() } = options;
    checkBytes(salt, "salt");
    checkBytes(keyInfo, "keyInfo");
    if (ikm.length < KEY_BYTES)
      throw new BlsError("BAD_LENGTH", `ikm must have 32 bytes or more, got ${ikm.length}`);
    return SecretKey.fromBigInt(keyGenScalar(ikm, salt, keyInfo));
  }

  /** Reads exactly 32 bytes, big-endian by default. */
  static decode(encoded: Encoded, options: { littleEndian?: boolean } = {}): SecretKey {
    checkEncoded(encoded, "secret key");
    const littleEndian = isLittleEndian(options);
    const bytes = orThrow(readEncoded(encoded), "secret key");
    if (bytes.length !== KEY_BYTES)
      throw new BlsError("BAD_LENGTH", `a secret key has 32 bytes, got ${bytes.length}`);
    const secret = typeof encoded === "string" ? bytes : new Uint8Array(bytes);
    if (littleEndian) secret.reverse();
    if (inRange(secret)) return SecretKey.#holding(secret);
    const hint = inRange(secret.reverse()) ? `; it may be ${littleEndian ? "big" : "little"}-endian` : "";
    secret.fill(0);
    throw new BlsError("BAD_SECRET_KEY", `a secret key must be in 1..r-1${hint}`);
  }

  static fromBigInt(scalar: bigint): SecretKey {
    if (typeof scalar !== "bigint") throw wrongType("scalar", "a bigint", scalar);
    if (scalar < 1n || scalar >= GROUP_ORDER)
      throw new BlsError("BAD_SECRET_KEY", "a secret key must be in 1..r-1");
    return SecretKey.#holding(bigIntToBytes(scalar, KEY_BYTES));
  }

  toBytes(options: { littleEndian?: boolean } = {}): Uint8Array {
    const littleEndian = isLittleEndian(options);
    const bytes = new Uint8Array(secretOf(this));
    return littleEndian ? bytes.reverse() : bytes;
  }

  equals(other: SecretKey): boolean {
    return equalBytes(secretOf(this), secretOf(other));
  }

  /** Zeroes the key's bytes. Any later use throws. */
  destroy(): void {
    secrets.get(this)?.fill(0);
    secrets.set(this, null);
  }

  toString(): string {
    return "[SecretKey]";
  }

  toJSON(): string {
    return this.toString();
  }
}
