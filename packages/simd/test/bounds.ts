// The worst case of each bound, through the real code: limbs and values as large as the invariant allows.
import { invert } from "@noble/curves/abstract/modular.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { expect, test } from "vitest";
import { lowLimb, P, toLimbs } from "../scripts/fields.js";

const { Fp, Fp2 } = bls12_381.fields;

export function testBounds(layout, run) {
  const { limbs: count, radix, leastLimb, mostLimb, integerOf, each } = layout;
  const topUnit = radix ** BigInt(count - 1);

  /** Every lower limb is at a bound, and the top one puts the value next to one. */
  function extreme(isHigh: (limb: number) => boolean) {
    const lower = Array.from({ length: count - 1 }, (_, i) => (isHigh(i) ? mostLimb : leastLimb));
    const bound = isHigh(count - 1) ? layout.mostValue : layout.leastValue;
    const limbs = [...lower, (bound - integerOf(lower)) / topUnit];
    expect(layout.obeysInvariant(limbs)).toBe(true);
    return limbs;
  }

  const anyExtreme = (random) =>
    extreme(
      random.pick([
        () => true,
        () => true,
        () => false,
        () => false,
        (i) => i % 2,
        (i) => i < count - 1,
        () => random.below(2),
      ]),
    );
  const fromLimbs = (limbs) => layout.withLimbs(integerOf(limbs));

  test.for(["G1", "G2"])("%s: the longest sum and the heaviest products, at the bounds", (group) => {
    const F = group === "G1" ? Fp : Fp2;
    const operand = (random) =>
      group === "G1" ? anyExtreme(random) : { c0: anyExtreme(random), c1: anyExtreme(random) };
    const read = (raw) =>
      group === "G1" ? fromLimbs(raw) : Fp2.fromBigTuple([fromLimbs(raw.c0), fromLimbs(raw.c1)]);
    const check = (name, expectations) =>
      run(name, group, 300, (random, ask) => {
        const [a, b] = [0, 1].map(() => each(() => operand(random)));
        const reply = ask((lanes) => [a, b].forEach(lanes));
        for (const compute of expectations)
          expect(reply.element(group)).toEqual(each((i) => compute(read(a[i]), read(b[i]))));
      });
    const tripled = (x, y) => F.mul(F.mul(x, y), 3n);
    check("heaviest", [tripled, tripled, tripled]);
    check("arithmetic", arithmeticOf(F));
  });

  test("a reduction of the fullest columns, with its multipliers at their bounds", () =>
    run("reduction", "G1", 200, (random, ask) => {
      const multiplier = lowLimb(layout, -invert(P, radix));
      const friendly = toLimbs(layout, (multiplier * P + 1n) / radix);
      const totals = each(() => {
        const [a, b] = [anyExtreme(random), anyExtreme(random)];
        const columns = new Array(layout.signed ? 2 * count - 1 : 2 * count).fill(0n);
        for (const [i, x] of a.entries()) {
          for (const [j, y] of b.entries()) {
            columns[i + j] += 6n * (layout.signed ? x * y : (x * y) % radix);
            if (!layout.signed) columns[i + j + 1] += 6n * ((x * y) / radix);
          }
        }
        // Nudges each low column, so that its multiplier pushes one of the fullest the way that it already leans.
        const target = count - 2 + random.below(3);
        const running = [...columns, 0n];
        for (let i = 0; i < layout.steps - 1; i++) {
          const isUp = (friendly[target - 1 - i] ?? 0n) * columns[target] >= 0n;
          const m = layout.signed ? (isUp ? 1n : -1n) * (radix / 2n - 1n) : radix - 1n;
          const nudge = lowLimb(layout, m - running[i]);
          columns[i] += nudge;
          running[i + 1] += (running[i] + nudge - m) / radix;
          for (const [j, limb] of friendly.entries()) running[i + 1 + j] += m * limb;
        }
        return columns;
      });
      const expected = totals.map((columns) => layout.withLimbs(layout.withLimbs(integerOf(columns))));
      expect(ask((lanes) => lanes(totals)).element("G1")).toEqual(expected);
    }));
}

/** What the probe's `arithmetic` gives, before its masks. */
export function arithmeticOf(F) {
  const inverse = (x) => (F.is0(x) ? x : F.inv(x));
  const [multiply, square] = [(x, y) => F.mul(x, y), (x) => F.sqr(x)];
  return [
    (x, y) => F.add(x, y),
    (x, y) => F.sub(x, y),
    (x) => F.mul(x, 256n),
    (x) => F.neg(F.mul(x, 256n)),
    multiply,
    square,
    (x, y) => F.mul(F.add(x, y), y),
    inverse,
    multiply,
    square,
    inverse,
  ];
}
