/** Smaller runs would spend their time on final exponentiations. */
const MIN_FIRST_RUN = 128;

/**
 * Finds the bad items with a test that passes a run only if all of it is good.
 *
 * A failed run is halved down to its first bad item. The next run is sized by the gap before that
 * item, so rare failures cost little more than one pass, and dense ones fall back to single tests
 * where plain bisection would take log n passes. An item is blamed only by a test of it alone.
 */
export function findFailures<T>(
  items: readonly T[],
  maxRun: number,
  passes: (run: readonly T[]) => boolean,
): T[] {
  // Starting with a quarter bounds what one failure makes us test again.
  const longestRun = Math.min(maxRun, Math.max(MIN_FIRST_RUN, Math.ceil(items.length / 4)));
  const failures: T[] = [];
  let runLength = longestRun;
  let start = 0;
  let gapStart = 0;
  let suspectEnd = 0;
  while (start < items.length) {
    const narrowing = start < suspectEnd;
    const end = Math.min(
      items.length,
      start + (narrowing ? Math.max(1, (suspectEnd - start) >> 1) : runLength),
    );
    if (passes(items.slice(start, end))) {
      start = end;
      if (!narrowing) runLength = Math.min(longestRun, runLength * (runLength < 4 ? 2 : 4));
    } else if (end - start > 1) {
      suspectEnd = end;
    } else {
      failures.push(items[start] as T);
      runLength = Math.min(longestRun, Math.max(1, (start - gapStart) >> 1));
      start = gapStart = suspectEnd = end;
    }
  }
  return failures;
}
