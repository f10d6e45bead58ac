import type { SecretKey as Scalar } from "@bls/api";
import type * as types from "../types.js";
import type { Dialect } from "./dialect.js";
import { fromHex, toHex } from "./hex.js";
import { requireBytes } from "./points.js";
import type { PublicKeyClass } from "./public-key.js";
import type { SignatureClass } from "./signature.js";

export function defineSecretKey(
  dialect: Dialect,
  PublicKey: PublicKeyClass,
  Signature: SignatureClass,
): Omit<typeof types.SecretKey, "prototype"> {
  return class SecretKey {
    readonly value: Scalar;

    constructor(value: Scalar) {
      this.value = value;
    }

    static fromBytes(bytes: Uint8Array): SecretKey {
      return new SecretKey(dialect.readSecretKey(requireBytes(bytes, "a secret key")));
    }

    static fromHex(hex: string): SecretKey {
      return SecretKey.fromBytes(fromHex(hex));
    }

    static fromKeygen(entropy?: Uint8Array): SecretKey {
      return new SecretKey(dialect.generateSecretKey(entropy ? requireBytes(entropy, "entropy") : undefined));
    }

    toPublicKey(): types.PublicKey {
      return new PublicKey(dialect.suite().pop.publicKey(this.value));
    }

    sign(message: Uint8Array): types.Signature {
      return new Signature(dialect.suite().pop.sign(this.value, message));
    }

    toBytes(): Uint8Array {
      return this.value.toBytes();
    }

    toHex(): string {
      return toHex(this.toBytes());
    }
  };
}
