// Reads a batch with no curve arithmetic, and makes equal keys and equal messages one object.
// That object remembers its decoded point or hash, so neither is computed twice.
import { concatBytes } from "@noble/hashes/utils.js";
import { contentId } from "../base/bytes.js";
import { Rejection } from "../base/rejection.js";
import { checkList, checkMessages, checkObject } from "../input/arguments.js";
import type { GroupName, Input, SignatureSet } from "../types.js";
import { readFinite } from "../values/encoding.js";
import { checkInput, engineValue, isPoint } from "../values/point.js";
import type { PointReader } from "../values/point-reader.js";
import type { Equation } from "../variant/equation.js";

/** A point, or the compressed encoding or message that it will come from. */
export interface Slot {
  readonly bytes: Uint8Array;
  point: unknown;
}

export interface Claim {
  readonly index: number;
  readonly publicKey: Slot;
  readonly message: Slot;
  readonly signature: Slot;
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/** Gives `undefined` for malformed input, and for the identity, which is valid nowhere in a set. */
function readSlot(reader: PointReader, input: Input<GroupName>): Slot | undefined {
  if (isPoint(input)) {
    const point = reader.read(input);
    if (point instanceof Rejection || point.isIdentity()) return undefined;
    return { bytes: NO_BYTES, point: engineValue(point) };
  }
  const bytes = readFinite(input, reader.name);
  return bytes && { bytes, point: undefined };
}

function intern(slots: Map<string, Slot>, id: string, slot: Slot): Slot {
  const known = slots.get(id);
  if (known === undefined) slots.set(id, slot);
  // A point may come from `decodeUnchecked`, so it must not vouch for another set's bytes.
  else if (slot.point === undefined) known.point = undefined;
  return known ?? slot;
}

/** Like `readSlot`, but equal points give one slot, which always has its encoding. */
function sharedSlotReader(reader: PointReader): (input: Input<GroupName>) => Slot | undefined {
  const byInput = new Map<unknown, Slot>();
  const byContent = new Map<string, Slot>();
  return (input) => {
    const known = byInput.get(input);
    if (known) return known;
    const read = readSlot(reader, input);
    if (!read) return undefined;
    const bytes = isPoint(input) ? input.toBytes() : read.bytes;
    const slot = intern(byContent, contentId(bytes), { bytes, point: read.point });
    byInput.set(input, slot);
    return slot;
  };
}

/** Decodes and checks the slot's point unless that is done. Is it valid? */
export function decodeSlot(reader: PointReader, slot: Slot): boolean {
  if (slot.point !== undefined) return true;
  const point = reader.decode(slot.bytes, "compressed");
  if (point instanceof Rejection) return false;
  slot.point = engineValue(point);
  return true;
}

export function checkSets(
  keyGroup: GroupName,
  signatureGroup: GroupName,
  sets: readonly SignatureSet[],
): void {
  checkList(sets, "sets");
  for (const set of sets) {
    checkObject(set, "each of sets");
    checkInput(set.publicKey, keyGroup, "publicKey");
    checkInput(set.signature, signatureGroup, "signature");
  }
  checkMessages(sets.map((set) => set.message));
}

export function readSets(
  { keys, signatures }: Equation,
  sets: readonly SignatureSet[],
  { augmented }: { augmented: boolean },
): { claims: Claim[]; malformed: number[] } {
  const readKey = sharedSlotReader(keys);
  const messages = new Map<string, Slot>();
  const claims: Claim[] = [];
  const malformed: number[] = [];
  sets.forEach((set, index) => {
    const publicKey = readKey(set.publicKey);
    const signature = readSlot(signatures, set.signature);
    if (publicKey && signature) {
      const bytes = augmented ? concatBytes(publicKey.bytes, set.message) : set.message;
      const message = intern(messages, contentId(bytes), { bytes, point: undefined });
      claims.push({ index, publicKey, message, signature });
    } else {
      malformed.push(index);
    }
  });
  return { claims, malformed };
}

/** The lists are equally long. Gives `undefined` if any set is malformed. */
export function readHashedSets(
  { keys, signatures }: Equation,
  publicKeys: readonly Input<GroupName>[],
  hashed: readonly Input<GroupName>[],
  signatureList: readonly Input<GroupName>[],
): Claim[] | undefined {
  const readKey = sharedSlotReader(keys);
  const readHashed = sharedSlotReader(signatures);
  const claims: Claim[] = [];
  for (const [index, input] of publicKeys.entries()) {
    const publicKey = readKey(input);
    const message = readHashed(hashed[index] as Input<GroupName>);
    const signature = readSlot(signatures, signatureList[index] as Input<GroupName>);
    if (!publicKey || !message || !signature || !decodeSlot(signatures, message)) return undefined;
    claims.push({ index, publicKey, message, signature });
  }
  return claims;
}
