/** Whose rules for bad input apply. It does not say which backend computes. */
export type Implementation = "herumi" | "blst-native";

export enum PointFormat {
  compressed = "compressed",
  uncompressed = "uncompressed",
}

/** Accepted and ignored, as in the original. */
export enum CoordType {
  affine = 0,
  jacobian = 1,
}

export type PublicKeyArg = PublicKey | Uint8Array;
export type SignatureArg = Signature | Uint8Array;

export interface SignatureSet {
  publicKey: PublicKeyArg;
  message: Uint8Array;
  signature: SignatureArg;
}

// These three are types only. Each implementation has classes of its own.

export declare class SecretKey {
  private constructor();
  /** Takes 32 big-endian bytes. */
  static fromBytes(bytes: Uint8Array): SecretKey;
  static fromHex(hex: string): SecretKey;
  /** "blst-native" derives the key from `entropy` alone. "herumi" adds random bytes to it. */
  static fromKeygen(entropy?: Uint8Array): SecretKey;
  toPublicKey(): PublicKey;
  sign(message: Uint8Array): Signature;
  toBytes(): Uint8Array;
  toHex(): string;
}

export declare class PublicKey {
  private constructor();
  /** In "blst-native", `validate: false` puts the subgroup check off until a verification needs it. */
  static fromBytes(bytes: Uint8Array, type?: CoordType, validate?: boolean): PublicKey;
  static fromHex(hex: string): PublicKey;
  static aggregate(publicKeys: PublicKeyArg[]): PublicKey;
  /** Always throws, as in the original. */
  multiplyBy(bytes: Uint8Array): PublicKey;
  toBytes(format?: PointFormat): Uint8Array;
  toHex(format?: PointFormat): string;
}

export declare class Signature {
  private constructor();
  /** In "blst-native", `validate: false` puts the subgroup check off until a verification needs it. */
  static fromBytes(bytes: Uint8Array, type?: CoordType, validate?: boolean): Signature;
  static fromHex(hex: string): Signature;
  static aggregate(signatures: SignatureArg[]): Signature;
  static verifyMultipleSignatures(sets: SignatureSet[]): boolean;
  static asyncVerifyMultipleSignatures(sets: SignatureSet[]): Promise<boolean>;
  verify(publicKey: PublicKeyArg, message: Uint8Array): boolean;
  asyncVerify(publicKey: PublicKeyArg, message: Uint8Array): Promise<boolean>;
  verifyAggregate(publicKeys: PublicKeyArg[], message: Uint8Array): boolean;
  asyncVerifyAggregate(publicKeys: PublicKeyArg[], message: Uint8Array): Promise<boolean>;
  verifyMultiple(publicKeys: PublicKeyArg[], messages: Uint8Array[]): boolean;
  asyncVerifyMultiple(publicKeys: PublicKeyArg[], messages: Uint8Array[]): Promise<boolean>;
  /** Always throws, as in the original. */
  multiplyBy(bytes: Uint8Array): Signature;
  toBytes(format?: PointFormat): Uint8Array;
  toHex(format?: PointFormat): string;
}

/** Its verifying functions give `false` for bad input, where the classes' methods may throw. */
export interface IBls {
  implementation: Implementation;
  SecretKey: typeof SecretKey;
  PublicKey: typeof PublicKey;
  Signature: typeof Signature;
  secretKeyToPublicKey(secretKey: Uint8Array): Uint8Array;
  sign(secretKey: Uint8Array, message: Uint8Array): Uint8Array;
  aggregatePublicKeys(publicKeys: PublicKeyArg[]): Uint8Array;
  aggregateSignatures(signatures: SignatureArg[]): Uint8Array;
  verify(publicKey: PublicKeyArg, message: Uint8Array, signature: SignatureArg): boolean;
  asyncVerify(publicKey: PublicKeyArg, message: Uint8Array, signature: SignatureArg): Promise<boolean>;
  /** Many keys, one message. */
  verifyAggregate(publicKeys: PublicKeyArg[], message: Uint8Array, signature: SignatureArg): boolean;
  asyncVerifyAggregate(
    publicKeys: PublicKeyArg[],
    message: Uint8Array,
    signature: SignatureArg,
  ): Promise<boolean>;
  /** A message for each key, and one signature. */
  verifyMultiple(publicKeys: PublicKeyArg[], messages: Uint8Array[], signature: SignatureArg): boolean;
  asyncVerifyMultiple(
    publicKeys: PublicKeyArg[],
    messages: Uint8Array[],
    signature: SignatureArg,
  ): Promise<boolean>;
  /** A batch of separate signatures. */
  verifyMultipleSignatures(sets: SignatureSet[]): boolean;
  asyncVerifyMultipleSignatures(sets: SignatureSet[]): Promise<boolean>;
}
