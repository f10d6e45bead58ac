// The statistics of dudect (Reparaz, Balasch and Verbauwhede, 2017).
import { quantile } from "@bls/harness";

/** Interruptions only ever add time, so the test is repeated on the quickest parts of the samples. */
const KEPT_SHARES = [1, 0.99, 0.9, 0.75, 0.5];

function moments(values: readonly number[]): { mean: number; errorSquared: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, errorSquared: squares / (values.length - 1) / values.length };
}

export function welchT(first: readonly number[], second: readonly number[]): number {
  const [a, b] = [moments(first), moments(second)];
  return (a.mean - b.mean) / Math.sqrt(a.errorSquared + b.errorSquared);
}

/** The largest |t| between two classes of times, whole and cropped. */
export function largestT(first: readonly number[], second: readonly number[]): number {
  const all = first.concat(second);
  const ts = KEPT_SHARES.flatMap((share) => {
    const limit = quantile(all, share);
    const [a = [], b = []] = [first, second].map((times) => times.filter((time) => time <= limit));
    return a.length > 1 && b.length > 1 ? [Math.abs(welchT(a, b))] : [];
  });
  return Math.max(...ts);
}
