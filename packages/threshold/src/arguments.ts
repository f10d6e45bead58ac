import { BlsError, type Group, type GroupName, type Input, type Point } from "@bls/api";
import { checkList, checkObject, isPoint } from "@bls/api/internal";

/** Splitting and recovery take time quadratic in this. */
const MAX_SHARES = 16_384;

export function checkCount(count: number, subject: string): void {
  if (!Number.isInteger(count) || count < 1)
    throw new BlsError("BAD_ARGUMENT", `${subject} must be a whole number, 1 or more`);
  if (count > MAX_SHARES)
    throw new BlsError("TOO_LARGE", `${subject}: ${count} is past the limit of ${MAX_SHARES}`);
}

export function isIndex(index: number): boolean {
  return Number.isSafeInteger(index) && index >= 1;
}

export function checkIndex(index: number): void {
  if (isIndex(index)) return;
  const hint = index === 0 ? ": shares count from 1, and 0 is the secret itself" : "";
  throw new BlsError("BAD_SHARE_INDEX", `a share's index must be a whole number, 1 or more${hint}`);
}

/** The first `threshold` items, once all have passed. */
export function takeQuorum<T extends { index: number }>(
  items: readonly T[],
  threshold: number,
  subject: string,
): T[] {
  checkList(items, subject);
  checkCount(threshold, "threshold");
  const seen = new Set<number>();
  for (const item of items) {
    checkObject(item, `each of ${subject}`);
    checkIndex(item.index);
    if (seen.has(item.index)) throw new BlsError("BAD_SHARE_INDEX", `index ${item.index} is repeated`);
    seen.add(item.index);
  }
  if (items.length >= threshold) return items.slice(0, threshold);
  throw new BlsError("TOO_FEW_SHARES", `${threshold} ${subject} are needed, got ${items.length}`);
}

export function readCommitments<P extends GroupName>(
  group: Group<P>,
  commitments: readonly Input<P>[],
): [Point<P>, ...Point<P>[]] {
  checkList(commitments, "commitments");
  if (commitments.length === 0) throw new BlsError("EMPTY_INPUT", "there are no commitments");
  checkCount(commitments.length, "commitments");
  const points = Array.from(commitments, (input) => (isPoint(input) ? input : group.decode(input))) as [
    Point<P>,
    ...Point<P>[],
  ];
  if (points[0].isIdentity())
    throw new BlsError("IDENTITY_KEY", "the first commitment is the group's key, and cannot be the identity");
  return points;
}
