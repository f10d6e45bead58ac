import { BlsError } from "@bls/api";
import { bytesToHex } from "@noble/hashes/utils.js";
import { takeFixed, takeUint64 } from "../ssz.js";
import type { Deposit } from "./types.js";

/** Our copy of a deposit's fields. */
export interface DepositFields {
  readonly publicKey: Uint8Array;
  readonly credentials: Uint8Array;
  readonly gwei: bigint;
  readonly signature: Uint8Array;
  readonly dataRoot: Uint8Array;
  readonly messageRoot: Uint8Array | undefined;
  /** In hex. */
  readonly forkVersion: string;
  readonly networkNames: readonly string[];
}

/** Gives the reason if a field is missing or malformed. A deposit is data, so no type in it is a caller's bug. */
export function readDeposit(deposit: Deposit): DepositFields | string {
  if (typeof deposit !== "object" || deposit === null || Array.isArray(deposit)) return "it is not an object";
  function required(name: keyof Deposit): unknown {
    const value = deposit[name];
    if (value === undefined || value === null) throw new BlsError("BAD_ARGUMENT", `it has no ${name}`);
    return value;
  }
  const bytes = (name: keyof Deposit, length: number): Uint8Array => takeFixed(required(name), length, name);
  try {
    const messageRoot = deposit.deposit_message_root;
    return {
      publicKey: bytes("pubkey", 48),
      credentials: bytes("withdrawal_credentials", 32),
      gwei: takeUint64(required("amount"), "amount, in gwei,"),
      signature: bytes("signature", 96),
      dataRoot: bytes("deposit_data_root", 32),
      messageRoot: messageRoot === undefined ? undefined : takeFixed(messageRoot, 32, "deposit_message_root"),
      forkVersion: bytesToHex(bytes("fork_version", 4)),
      networkNames: [deposit.network_name, deposit.eth2_network_name].flatMap((name) =>
        name ? (typeof name === "string" ? name : "?").trim().toLowerCase() : [],
      ),
    };
  } catch (error) {
    if (!(error instanceof BlsError)) throw error;
    return error.message;
  }
}
