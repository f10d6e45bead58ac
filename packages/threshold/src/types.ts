import type { GroupName, Input, Point, SecretKey } from "@bls/api";

declare module "@bls/api" {
  interface BlsErrorCodes {
    BAD_SHARE_INDEX: true;
    BAD_COMMITMENTS: true;
    BAD_PUBLIC_FILE: true;
    TOO_FEW_SHARES: true;
  }
}

/** The secret polynomial's value at `index`, which counts from 1. */
export interface Share {
  readonly index: number;
  readonly secretKey: SecretKey;
}

export interface PartialSignature<S extends GroupName = GroupName> {
  readonly index: number;
  readonly signature: Input<S>;
}

export interface CommitmentOptions {
  /** How many shares you expect to be needed. Commitments to any other number throw `BAD_COMMITMENTS`. */
  readonly threshold?: number | undefined;
}

export interface Split<P extends GroupName = GroupName> {
  readonly publicKey: Point<P>;
  /** Feldman commitments to the polynomial's coefficients. The first is `publicKey`. */
  readonly commitments: Point<P>[];
  readonly shares: Share[];
}
