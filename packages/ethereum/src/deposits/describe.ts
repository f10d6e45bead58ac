import { utf8ToBytes } from "@bls/api/internal";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { networkOf } from "./networks.js";
import { readDeposit } from "./read.js";
import { type Deposit, GWEI_IN_ETHER } from "./types.js";

export interface DepositDescription {
  /** In hex, without `0x`. */
  readonly publicKey: string;
  /** By the fork version, which is what the signature covers. */
  readonly network: string;
  /** Such as "32 ETH". */
  readonly amount: string;
  /** With EIP-55's capitals. Only 0x01 and 0x02 credentials have one. */
  readonly withdrawalAddress: string | undefined;
  /** Where withdrawals go, in words. */
  readonly withdrawals: string;
  /** What the chain accepts, but a staker may not expect. */
  readonly remarks: readonly string[];
}

export function inEther(gwei: bigint): string {
  const fraction = String(gwei % GWEI_IN_ETHER).padStart(9, "0");
  return `${`${gwei / GWEI_IN_ETHER}.${fraction}`.replace(/\.?0*$/, "")} ETH`;
}

/** EIP-55. */
function withChecksum(address: Uint8Array): string {
  const hex = bytesToHex(address);
  const hash = bytesToHex(keccak_256(utf8ToBytes(hex)));
  return `0x${hex.replace(/[a-f]/g, (letter, i) => (hash.charAt(i) >= "8" ? letter.toUpperCase() : letter))}`;
}

function describeWithdrawals(prefix: number | undefined, address: string | undefined): string {
  if (prefix === 0) return "to no address yet: a BLS withdrawal key must set one (0x00)";
  if (prefix === 1) return `to ${address} (0x01)`;
  return prefix === 2
    ? `to ${address}, compounding (0x02)`
    : "to nowhere: the credentials are of no known kind";
}

function remarksOn(gwei: bigint, prefix: number | undefined): string[] {
  const [least, most] = [32n * GWEI_IN_ETHER, (prefix === 2 ? 2048n : 32n) * GWEI_IN_ETHER];
  if (gwei < least) return [`a validator starts only once it has ${inEther(least)}`];
  return gwei > most ? [`with these credentials, only ${inEther(most)} earns rewards`] : [];
}

/** Says what a deposit claims, and checks nothing. Gives `undefined` if it is malformed. */
export function describeDeposit(deposit: Deposit): DepositDescription | undefined {
  const fields = readDeposit(deposit);
  if (typeof fields === "string") return undefined;
  const { credentials, forkVersion, gwei } = fields;
  const [prefix] = credentials;
  const withdrawalAddress = prefix === 1 || prefix === 2 ? withChecksum(credentials.subarray(12)) : undefined;
  return {
    publicKey: bytesToHex(fields.publicKey),
    network: networkOf(forkVersion) ?? `fork version 0x${forkVersion}`,
    amount: inEther(gwei),
    withdrawalAddress,
    withdrawals: describeWithdrawals(prefix, withdrawalAddress),
    remarks: remarksOn(gwei, prefix),
  };
}
