// Arithmetic modulo r.
import { GROUP_ORDER } from "@bls/api";
import { Field } from "@noble/curves/abstract/modular.js";

const Fr = /* @__PURE__ */ Field(GROUP_ORDER);

/** The constant term comes first. */
export function evaluate(coefficients: readonly bigint[], x: number): bigint {
  const point = BigInt(x);
  return coefficients.reduceRight((value, coefficient) => (value * point + coefficient) % GROUP_ORDER, 0n);
}

/** For each j below `count`, the sum of weights[i] * xs[i]^j: the scalars that evaluate commitments. */
export function weightedPowers(xs: readonly number[], weights: readonly bigint[], count: number): bigint[] {
  const points = xs.map(BigInt);
  let terms = weights;
  return Array.from({ length: count }, () => {
    const sum = terms.reduce((total, term) => total + term, 0n);
    terms = terms.map((term, i) => (term * (points[i] as bigint)) % GROUP_ORDER);
    return sum;
  });
}

/** Multiplies as plain numbers for as long as they are exact, which is most of the time. */
function product(factors: readonly number[]): bigint {
  let result = 1n;
  let pending = 1;
  for (const factor of factors) {
    if (Number.isSafeInteger(pending * factor)) {
      pending *= factor;
    } else {
      result = (result * BigInt(pending)) % GROUP_ORDER;
      pending = factor;
    }
  }
  return Fr.create(result * BigInt(pending));
}

/** The weights that take a polynomial's values at distinct, non-zero `xs` to its value at 0. One inversion. */
export function lagrangeAtZero(xs: readonly number[]): bigint[] {
  const numerator = product(xs);
  const denominators = xs.map((x) => product(xs.map((other) => (other === x ? x : other - x))));
  return Fr.invertBatch(denominators).map((inverse) => Fr.mul(numerator, inverse));
}
