// Elements of Fp12 in the kernel's order, and those on which compressed squaring must give up.
import { invert } from "@noble/curves/abstract/modular.js";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { expect, test } from "vitest";
import { P } from "../scripts/fields.js";

const { Fp2, Fp12 } = bls12_381.fields;
const XI = Fp2.fromBigTuple([1n, 1n]);
const CYCLOTOMIC_ORDER = P ** 4n - P ** 2n + 1n;

/** `powerZ` decompresses after this many squarings: they are the three lowest bits of z. */
const COMPRESSED_SQUARINGS = [16n, 48n, 57n];

export const fromPowers = (c) => ({
  c0: { c0: c[0], c1: c[2], c2: c[4] },
  c1: { c0: c[1], c1: c[3], c2: c[5] },
});
const toPowers = ({ c0, c1 }) => [c0.c0, c1.c0, c0.c1, c1.c1, c0.c2, c1.c2];
export const readGt = (reply) => fromPowers(Array.from({ length: 6 }, () => reply.fp2().at(-1)));

/**
 * A + B w + C w^2 is cyclotomic if A B = s C^2 + B' and A C = B^2 - C', in the terms of tower/cyclotomic.h.
 * With B = b s and C = x (1 + t s), that asks for b = x^2 (3 + xi t^2) / 2 and for
 * xi (x (3 + xi t^2) / 2)^3 = 1 + 3 xi t^2. So choose what is cubed, and solve for t.
 */
function cyclotomicWithZeroC1(cubed: bigint) {
  const u = Fp2.fromBigTuple([cubed, 0n]);
  const xiTT = Fp2.div(Fp2.sub(Fp2.mul(XI, Fp2.pow(u, 3n)), Fp2.ONE), Fp2.mul(Fp2.ONE, 3n));
  const tt = Fp2.div(xiTT, XI);
  if (!Fp2.eql(Fp2.pow(tt, (Fp2.ORDER - 1n) / 2n), Fp2.ONE)) return cyclotomicWithZeroC1(cubed + 1n);
  const x = Fp2.div(Fp2.mul(u, 2n), Fp2.add(Fp2.mul(Fp2.ONE, 3n), xiTT));
  const [y, b] = [Fp2.mul(x, Fp2.sqrt(tt)), Fp2.mul(x, u)];
  // A = C^2 / b - 1.
  const c0 = Fp2.sub(Fp2.div(Fp2.add(Fp2.sqr(x), Fp2.mul(XI, Fp2.sqr(y))), b), Fp2.ONE);
  return fromPowers([c0, Fp2.ZERO, x, Fp2.div(Fp2.mul(Fp2.mul(x, y), 2n), b), b, y]);
}

const roots = new Map();

/** A cyclotomic element that has c1 = 0 after that many squarings, and after neither of the other counts. */
function rootOfZeroC1(squarings: bigint) {
  if (roots.has(squarings)) return roots.get(squarings);
  const root = Fp12.pow(cyclotomicWithZeroC1(2n), invert(2n ** squarings, CYCLOTOMIC_ORDER));
  expect(Fp12.mul(Fp12.frobeniusMap(root, 4), root)).toEqual(Fp12.frobeniusMap(root, 2));
  const hasZeroC1 = (count: bigint) => Fp2.is0(toPowers(Fp12.pow(root, 2n ** count))[1]);
  expect(COMPRESSED_SQUARINGS.filter(hasZeroC1)).toEqual([squarings]);
  roots.set(squarings, root);
  return root;
}

/** Any `a` but zero, and a cyclotomic `b`. */
export function expectFp12(layout, ask, a, b) {
  const expected = [
    Fp12.mul(a, b),
    Fp12.sqr(a),
    Fp12.frobeniusMap(a, 1),
    Fp12.inv(a),
    Fp12.sqr(b),
    Fp12.inv(Fp12.pow(b, bls12_381.params.ateLoopSize)),
    Fp12.finalExponentiate(a),
  ];
  const reply = ask((lanes) =>
    [a, b]
      .flatMap(toPowers)
      .map((value) => layout.each(() => value))
      .forEach(lanes),
  );
  expect(expected.map(() => readGt(reply))).toEqual(expected);
}

export function testCompressedSquaring(layout, run) {
  test.for(COMPRESSED_SQUARINGS)("the power z, where c1 is zero after %s squarings", (squarings) =>
    run("fp12", "G2", 1, (_, ask) => {
      const root = rootOfZeroC1(squarings);
      expectFp12(layout, ask, root, root);
    }),
  );
}
