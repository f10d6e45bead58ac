import { BlsError, type Group } from "@bls/auto";
import { combinePartials } from "@bls/threshold";
import type { MessageOptions } from "../../message.js";
import type { GlobalOptions } from "../../options.js";
import { printNote, printResult } from "../../output.js";
import { UsageError } from "../../usage-error.js";
import { type GivenPartial, readPartials } from "./read-partials.js";
import { loadSigning } from "./signing.js";

interface CombineOptions extends GlobalOptions, MessageOptions {
  public: string;
}

function faultOf(
  { index, signature }: GivenPartial,
  good: ReadonlyMap<number, string>,
  group: Group,
): string {
  if (index === 0) return "not a partial, which is INDEX:HEX with an index of 1 or more";
  const point = group.tryDecode(signature);
  if (!point) return `the partial of share ${index} is malformed`;
  const other = good.get(index);
  const isRepeat = other !== undefined && group.decode(other).equals(point);
  return `the partial of share ${index} ${isRepeat ? "is given twice" : "does not verify"}`;
}

export async function combine(values: readonly string[], options: CombineOptions): Promise<void> {
  const { group, scheme, message, facts } = await loadSigning(options.public, options);
  const { threshold, commitments, variant } = group;
  const partials = await readPartials(values);
  if (partials.every(({ index }) => index === 0))
    throw new UsageError("found no partials: each is INDEX:HEX, as `bls threshold sign` prints it");
  const { signature, invalid: positions } = combinePartials(scheme, commitments, message, partials);
  if (!signature && positions.length === 0)
    throw new BlsError("TOO_FEW_SHARES", `${threshold} partials are needed, got ${partials.length}`);

  const isBad = new Set(positions);
  const good = new Map(
    partials.filter((_, i) => !isBad.has(i)).map(({ index, signature }) => [index, signature]),
  );
  const invalid = partials
    .filter((_, i) => isBad.has(i))
    .map((bad) => ({
      place: bad.place,
      index: bad.index || undefined,
      reason: faultOf(bad, good, variant.Signature),
    }));
  if (!options.json) {
    for (const { place, reason } of invalid) printNote(`${place}: ${reason}`);
    if (!signature) printNote(`no signature: ${threshold} good partials are needed, got ${good.size}`);
    if (good.size === 0)
      printNote("Are the message, --scheme, --dst and the public file those that the signers used?");
  }
  printResult(
    options,
    { ...facts, valid: Boolean(signature), signature, threshold, invalid },
    signature ? [signature.toHex()] : [],
  );
  process.exitCode = signature ? 0 : 1;
}
