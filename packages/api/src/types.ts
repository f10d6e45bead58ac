import type { SecretKey } from "./values/secret-key.js";

export type GroupName = "G1" | "G2";
export type VariantName = "min-pk" | "min-sig";
export type SchemeName = "basic" | "aug" | "pop";

/** Bytes, or hex in any letter case with an optional `0x`. */
export type Encoded = Uint8Array | string;
/** A point, or its compressed encoding. */
export type Input<G extends GroupName> = Point<G> | Encoded;
/** The ZCash formats. Compressed is the default. */
export type Format = "compressed" | "uncompressed";
/** A domain separation tag. A string stands for its UTF-8 bytes. */
export type Dst = string | Uint8Array;

export interface Bls {
  readonly backend: Backend;
  /** Keys in G1 (48 bytes), signatures in G2 (96 bytes). */
  readonly minPk: Variant<"G1", "G2">;
  /** Keys in G2 (96 bytes), signatures in G1 (48 bytes). */
  readonly minSig: Variant<"G2", "G1">;
}

export interface Backend {
  readonly name: string;
  /** Each engine that computes for this backend, and its share of the work. */
  readonly engines: readonly { readonly name: string; readonly computes: string }[];
  /** Runs synchronous `work`, and names the engines that computed for it. */
  trace(work: () => void): string[];
}

export interface Variant<P extends GroupName = GroupName, S extends GroupName = GroupName> {
  readonly name: VariantName;
  readonly Public: Group<P>;
  readonly Signature: Group<S>;
  /** The two tags of the proof-of-possession suite. */
  readonly dst: { readonly message: string; readonly proofOfPossession: string };
  publicKey(secretKey: SecretKey): Point<P>;
  /** Signs a hashed point. Unless it came from a real hash-to-curve, signatures can be forged. */
  sign(secretKey: SecretKey, hashed: Input<S>): Point<S>;
  verify(publicKey: Input<P>, hashed: Input<S>, signature: Input<S>): boolean;
  batchVerify(
    publicKeys: readonly Input<P>[],
    hashed: readonly Input<S>[],
    signatures: readonly Input<S>[],
    options?: BatchOptions,
  ): boolean;
  pairing(publicKey: Input<P>, signature: Input<S>): Gt;
  readonly basic: Scheme<P, S>;
  readonly aug: Scheme<P, S>;
  readonly pop: PopScheme<P, S>;
}

export interface Scheme<P extends GroupName = GroupName, S extends GroupName = GroupName> {
  readonly name: SchemeName;
  readonly variant: Variant<P, S>;
  readonly dst: Dst;
  /** The same scheme under another tag. */
  withDst(dst: Dst): this;
  publicKey(secretKey: SecretKey): Point<P>;
  /** Is this a point of the subgroup other than the identity? Also checks a point from `decodeUnchecked`. */
  keyValidate(publicKey: Input<P>): boolean;
  /** Derives the public key once, for signing many messages. */
  signer(secretKey: SecretKey): Signer<P, S>;
  sign(secretKey: SecretKey, message: Uint8Array): Point<S>;
  verify(publicKey: Input<P>, message: Uint8Array, signature: Input<S>): boolean;
  aggregate(signatures: readonly Input<S>[]): Point<S>;
  aggregateVerify(
    publicKeys: readonly Input<P>[],
    messages: readonly Uint8Array[],
    signature: Input<S>,
  ): boolean;
  /** Is every set valid? An empty list is not. */
  batchVerify(sets: readonly SignatureSet<P, S>[], options?: BatchOptions): boolean;
  /** The indices of the invalid sets, ascending. */
  findInvalid(sets: readonly SignatureSet<P, S>[], options?: BatchOptions): number[];
}

export interface PopScheme<P extends GroupName = GroupName, S extends GroupName = GroupName>
  extends Scheme<P, S> {
  /** Proofs keep their tag unless `proofDst` is given. */
  withDst(dst: Dst, proofDst?: Dst): this;
  popProve(secretKey: SecretKey): Point<S>;
  popVerify(publicKey: Input<P>, proof: Input<S>): boolean;
  /** Safe only for keys whose proofs have passed `popVerify`. */
  aggregatePublicKeys(publicKeys: readonly Input<P>[]): Point<P>;
  /** Safe only for keys whose proofs have passed `popVerify`. */
  fastAggregateVerify(publicKeys: readonly Input<P>[], message: Uint8Array, signature: Input<S>): boolean;
}

export interface Signer<P extends GroupName = GroupName, S extends GroupName = GroupName> {
  readonly publicKey: Point<P>;
  sign(message: Uint8Array): Point<S>;
}

export interface SignatureSet<P extends GroupName = GroupName, S extends GroupName = GroupName> {
  readonly publicKey: Input<P>;
  readonly message: Uint8Array;
  readonly signature: Input<S>;
}

export interface BatchOptions {
  /** A bad batch passes once in 2^bits tries. The default is 64. */
  readonly bits?: 64 | 128;
  /** The source of the weights. Its output must be unpredictable to whoever made the signatures. */
  readonly rng?: (length: number) => Uint8Array;
}

export interface Group<G extends GroupName = GroupName> {
  readonly name: G;
  /** Bytes in a compressed point. */
  readonly size: 48 | 96;
  readonly generator: Point<G>;
  readonly identity: Point<G>;
  /** Gives a point on the curve and in the subgroup, or throws. */
  decode(encoded: Encoded, format?: Format): Point<G>;
  tryDecode(encoded: Encoded, format?: Format): Point<G> | undefined;
  /** Skips the subgroup check, and the point is trusted from then on: for one's own store. */
  decodeUnchecked(encoded: Encoded, format?: Format): Point<G>;
  /** RFC 9380, XMD:SHA-256_SSWU_RO_. */
  hash(message: Uint8Array, dst: Dst): Point<G>;
  sum(points: readonly Input<G>[]): Point<G>;
  negate(point: Input<G>): Point<G>;
  /** Not constant time: for public scalars. The scalar is taken modulo r. */
  multiply(point: Input<G>, scalar: bigint): Point<G>;
  /** The sum of `scalars[i] * points[i]`. Not constant time: for public scalars. */
  msm(points: readonly Input<G>[], scalars: readonly bigint[]): Point<G>;
}

/** Immutable, garbage-collected, and checked once when it is made. */
export interface Point<G extends GroupName = GroupName> {
  readonly group: G;
  toBytes(format?: Format): Uint8Array;
  /** Lower case, without `0x`. */
  toHex(format?: Format): string;
  toJSON(): string;
  equals(other: Point<G>): boolean;
  isIdentity(): boolean;
}

/** An element of the pairing's target group. */
export interface Gt {
  equals(other: Gt): boolean;
  multiply(other: Gt): Gt;
  isOne(): boolean;
  /** 12 big-endian coefficients in tower order: c0.c0.c0, c0.c0.c1, c0.c1.c0, and so on. */
  toBytes(): Uint8Array;
}
