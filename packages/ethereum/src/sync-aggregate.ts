import { type Bls, BlsError, type Encoded, type Input } from "@bls/api";
import { checkObject, isBytes, Rejection, takeBytes, takeEncoded, takeList } from "@bls/api/internal";
import { ethFastAggregateVerify } from "./aggregates.js";
import { takeFixed } from "./ssz.js";

/** The members' keys in order, bare or as the beacon API gives them. */
export type SyncCommittee = readonly Input<"G1">[] | { readonly pubkeys: readonly Input<"G1">[] };

export type SyncAggregate =
  | { readonly sync_committee_bits: Encoded; readonly sync_committee_signature: Input<"G2"> }
  | { readonly bits: Encoded; readonly signature: Input<"G2"> };

const isSet = (bits: Uint8Array, i: number): boolean => (((bits[i >> 3] as number) >> (i & 7)) & 1) === 1;

/**
 * Did the members that the bits name sign? As in `process_sync_aggregate`, that holds for any number of
 * them, even none: a light client must count the bits too.
 */
export function verifySyncAggregate(
  bls: Bls,
  committee: SyncCommittee,
  aggregate: SyncAggregate,
  signingRoot: Encoded,
): boolean {
  if (!Array.isArray(committee)) checkObject(committee, "committee");
  checkObject(aggregate, "aggregate");
  const members = takeList("pubkeys" in committee ? committee.pubkeys : committee, "committee", (key) =>
    isBytes(key) ? takeBytes(key, "each of committee") : key,
  );
  if (members.length === 0) throw new BlsError("EMPTY_INPUT", "the committee has no members");
  const isShort = "bits" in aggregate;
  const bits = takeEncoded(isShort ? aggregate.bits : aggregate.sync_committee_bits, "sync_committee_bits");
  const root = takeFixed(signingRoot, 32, "signingRoot");
  const signature = isShort ? aggregate.signature : aggregate.sync_committee_signature;

  // An SSZ bitvector has just enough bytes, and no bit past its end.
  if (bits instanceof Rejection || bits.length !== Math.ceil(members.length / 8)) return false;
  if ((bits.at(-1) as number) >> (members.length % 8 || 8) !== 0) return false;
  const signers = members.filter((_, i) => isSet(bits, i));
  return ethFastAggregateVerify(bls, signers, root, signature);
}
