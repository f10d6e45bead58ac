// What a file's header says of the beacon that opens it.
import { BlsError } from "@bls/api";
import { ON_BN254 } from "../chain.js";
import { readCount } from "../fields.js";
import { BN254_CHAINS, findKnownChain, nameOfChain } from "../known-chains.js";
import { dueTime } from "../rounds.js";
import type { ChainInfo } from "../types.js";
import { badFile } from "./armor.js";

export interface Stanza {
  readonly args: readonly string[];
  readonly body: Uint8Array;
}

export interface Lock {
  readonly round: number;
  readonly chainHash: string;
  readonly body: Uint8Array;
}

function readLock({ args, body }: Stanza): Lock {
  const round = readCount(args[1]);
  const chainHash = args[2]?.toLowerCase() ?? "";
  if (args.length === 3 && round !== undefined && /^[0-9a-f]{64}$/.test(chainHash))
    return { round, chainHash, body };
  throw badFile("is damaged: its header names no valid round and chain");
}

/** Names the beacon that is needed, and when it is due if the chain is known. */
export function describeNeed({ round, chainHash }: Lock, info: ChainInfo | undefined): string {
  const need = `the file needs the beacon of round ${round} of ${nameOfChain(chainHash)}`;
  const due = info && dueTime(info, round);
  if (!due) return need;
  return `${need}, which ${due.getTime() > Date.now() ? "is not due until" : "was due at"} ${due.toISOString().replace(".000", "")}`;
}

/** The file's locks on this chain, earliest first. Stanzas of other types are for other keys. */
export function locksOn(info: ChainInfo, stanzas: readonly Stanza[]): [Lock, ...Lock[]] {
  const locks = stanzas
    .filter(({ args }) => args[0] === "tlock")
    .map(readLock)
    .sort((a, b) => a.round - b.round);
  const [first, ...rest] = locks.filter(({ chainHash }) => chainHash === info.hash);
  if (first) return [first, ...rest];
  const [other] = locks;
  if (!other) throw badFile("is an age file with no timelock: it needs a key or a passphrase");
  if (BN254_CHAINS.includes(other.chainHash))
    throw new BlsError(
      "UNSUPPORTED_CHAIN",
      `the file needs round ${other.round} of evmnet, which ${ON_BN254}`,
    );
  const need = describeNeed(other, findKnownChain(other.chainHash)?.info);
  throw new BlsError("WRONG_CHAIN", `${need}, and not one of ${nameOfChain(info.hash)}`);
}
