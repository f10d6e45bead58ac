import type { Encoded, Point } from "@bls/api";

declare module "@bls/api" {
  interface BlsErrorCodes {
    UNKNOWN_CHAIN: true;
    BAD_CHAIN: true;
    UNSUPPORTED_CHAIN: true;
    WRONG_CHAIN: true;
    WRONG_BEACON: true;
    BAD_TIMELOCK_FILE: true;
  }
}

/** A chain's `/info`. The oldest chains leave out `schemeID` and `metadata`. */
export interface ChainInfo {
  readonly public_key: string;
  /** In seconds. */
  readonly period: number;
  /** In seconds since 1970. */
  readonly genesis_time: number;
  readonly hash: string;
  readonly groupHash: string;
  readonly schemeID?: string;
  readonly metadata?: { readonly beaconID: string };
}

/** The same, as the HTTP API's second version spells it. */
export interface ChainInfoV2 {
  readonly public_key: string;
  readonly period: number;
  readonly genesis_time: number;
  readonly chain_hash: string;
  readonly genesis_seed: string;
  readonly scheme: string;
  readonly beacon_id?: string;
}

/** A known chain's name or hash, or any chain's `/info`, parsed or as text. */
export type Chain = string | ChainInfo | ChainInfoV2;

/** A whole number from 1. A string holds it in decimal. */
export type Round = number | bigint | string;

export interface Beacon {
  readonly round: Round;
  readonly signature: Encoded | Point;
  /** Checked if it is there. The HTTP API's second version leaves it out. */
  readonly randomness?: Encoded | undefined;
  /** Counts only on a chained chain. */
  readonly previous_signature?: Encoded | undefined;
}

export type ByteStream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
