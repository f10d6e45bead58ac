// The pool's door. It blocks the caller's event loop, so it only copies, and into few arrays.
import type { GroupName, SignatureSet } from "@bls/api";
import { checkObject, takeList } from "@bls/api/internal";
import { MessageColumn } from "./message-column.js";
import { PointColumn } from "./point-column.js";

export interface Groups {
  readonly keys: GroupName;
  readonly signatures: GroupName;
}

/** The sets of one call, safe from whatever the caller does next. */
export interface HeldSets {
  readonly count: number;
  readonly messageBytes: number;
  readonly publicKeys: PointColumn;
  readonly signatures: PointColumn;
  readonly messages: MessageColumn;
  /** False for a set that is invalid by its lengths alone. */
  readonly fits: readonly boolean[];
}

/** Reads each property once, in the order that `Scheme.findInvalid` does. */
export function holdSets(sets: readonly SignatureSet[], groups: Groups): HeldSets {
  const publicKeys = new PointColumn(groups.keys, "publicKey");
  const signatures = new PointColumn(groups.signatures, "signature");
  const messages = new MessageColumn();
  let messageBytes = 0;
  const fits = takeList(sets, "sets", (set) => {
    checkObject(set, "each of sets");
    const keyFits = publicKeys.take(set.publicKey);
    messageBytes += messages.take(set.message);
    return signatures.take(set.signature) && keyFits;
  });
  return { count: fits.length, messageBytes, publicKeys, signatures, messages, fits };
}
