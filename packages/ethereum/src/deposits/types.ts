import type { Encoded } from "@bls/api";

/** One item of a `deposit_data-*.json`. */
export interface Deposit {
  readonly pubkey: Encoded;
  readonly withdrawal_credentials: Encoded;
  /** In gwei. */
  readonly amount: number | string | bigint;
  readonly signature: Encoded;
  readonly deposit_data_root: Encoded;
  readonly deposit_message_root?: Encoded | undefined;
  readonly fork_version: Encoded;
  readonly network_name?: string | undefined;
  /** The older name of `network_name`. */
  readonly eth2_network_name?: string | undefined;
}

export type DepositProblem =
  | "MALFORMED"
  | "WRONG_NETWORK"
  | "BAD_AMOUNT"
  | "BAD_CREDENTIALS"
  | "WRONG_MESSAGE_ROOT"
  | "WRONG_DATA_ROOT"
  | "BAD_SIGNATURE"
  | "REPEATED_KEY";

export type Finding = readonly [problem: DepositProblem, reason: string];

export const GWEI_IN_ETHER: bigint = 10n ** 9n;
