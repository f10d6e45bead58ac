// Each layer of the kernel against noble, on seeded input that leans to the edges.
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { describe, expect, test } from "vitest";
import { runnableLanes } from "../scripts/lanes.js";
import { Seeded } from "../scripts/seeded.js";
import { edgeValues, eight, multiply } from "./edge-values.js";
import { askProbe, hexWord, P, writeLanes } from "./probe.js";

const { Fp, Fp2, Fp12 } = bls12_381.fields;
const partsOf = (value): bigint[] => (typeof value === "bigint" ? [value] : [value.c0, value.c1]);
const affine = (points) => points.map((point) => point.toAffine());
const toBigInt = (bytes: Uint8Array) => BigInt(hexWord(bytes));
const Z = { G1: 11n, G2: Fp2.fromBigTuple([P - 2n, P - 1n]) };

/** SSWU takes this to a point that the 11-isogeny takes to the identity. */
const ONTO_ISOGENY_KERNEL =
  0x1377c0192d99508a317127abf17c64205c7aad448380027efb47ae73ea231dbd6ecd3f2841b63d309c35bb8fd13e48f0n;

describe.for(["ifma", "plain"])("%s lanes", (lanes) => {
  const it = test.skipIf(!runnableLanes().includes(lanes));

  /** `make` gives a request, and the check of its reply. */
  function run(
    name: string,
    count: number,
    make: (random: Seeded, round: number) => [string, (reply) => void],
  ) {
    const random = new Seeded(`${lanes} ${name}`);
    const rounds = Array.from({ length: count }, (_, round) => make(random, round));
    const replies = askProbe(
      lanes,
      rounds.map(([request]) => `${name} ${request}`),
    );
    expect(replies).toHaveLength(count);
    for (const [i, [, check]] of rounds.entries()) check(replies[i]);
  }

  describe.for(["G1", "G2"])("%s", (group) => {
    const edges = edgeValues(group, new Seeded(`${lanes} ${group}`));
    const { field: F, element, nonZero, isSquare } = edges;

    it("field arithmetic", () =>
      run(`${group}.arithmetic`, 200, (random) => {
        const a = eight(element);
        const b = a.map((value) => random.pick([element(), element(), value, F.neg(value)]));
        const firstNonZero = (parts: bigint[]) => parts.find((part) => part !== 0n) ?? 0n;
        const values = [
          (x, y) => F.add(x, y),
          (x, y) => F.sub(x, y),
          (x) => F.mul(x, 256n),
          (x) => F.neg(F.mul(x, 256n)),
          (x, y) => F.mul(x, y),
          (x) => F.sqr(x),
          (x, y) => F.mul(F.add(x, y), y),
          (x) => (F.is0(x) ? x : F.inv(x)),
        ];
        const masks = [
          (x, y) => F.eql(x, y),
          (x) => firstNonZero(partsOf(x)) % 2n === 1n,
          (x) => firstNonZero(partsOf(x).reverse()) > P / 2n,
        ];
        const check = (reply) => {
          for (const compute of values)
            expect(reply.element(group)).toEqual(eight((i) => compute(a[i], b[i])));
          for (const compute of masks) expect(reply.mask()).toEqual(eight((i) => compute(a[i], b[i])));
        };
        return [`${writeLanes(a, random)} ${writeLanes(b, random)}`, check];
      }));

    it("square roots", () =>
      run(`${group}.roots`, 40, (random) => {
        const ratios = eight(element);
        const v = eight(nonZero);
        const squares = ratios.map(isSquare);
        const expected = ratios.map((ratio, i) => (squares[i] ? ratio : F.mul(ratio, Z[group])));
        const check = (reply) => {
          for (const _ of ["alone", "paired"])
            expect(reply.element(group).map((root) => F.sqr(root))).toEqual(expected);
          expect([reply.mask(), reply.mask()]).toEqual([squares, squares]);
        };
        return [
          `${writeLanes(
            eight((i) => F.mul(ratios[i], v[i])),
            random,
          )} ${writeLanes(v, random)}`,
          check,
        ];
      }));

    it("addition, doubling, the cofactor and the subgroup test", () =>
      run(`${group}.curve`, 16, (random) => {
        const p = edges.points();
        const q = p.map(edges.pointNear);
        const check = (reply) => {
          expect(reply.points(group)).toEqual(affine(eight((i) => p[i].add(q[i]))));
          expect(reply.points(group)).toEqual(affine(p.map((point) => point.double())));
          expect(reply.points(group)).toEqual(
            affine(p.map((point) => (point.is0() ? point : point.clearCofactor()))),
          );
          // By the definition, and not by noble's own use of the same shortcut.
          expect(reply.mask()).toEqual(p.map((point) => multiply(point, edges.Point.Fn.ORDER).is0()));
          expect(reply.mask()).toEqual(eight((i) => p[i].equals(q[i])));
        };
        return [`${writeLanes(p, random)} ${writeLanes(q, random)}`, check];
      }));

    it("the map to the curve, with its exceptional inputs", () =>
      run(`${group}.map`, 8, (random) => {
        // Z u^2 = -1 has a solution only in Fp.
        const exceptional = group === "G1" ? Fp.sqrt(Fp.neg(Fp.inv(11n))) : F.ONE;
        const u = [
          F.ZERO,
          exceptional,
          group === "G1" ? ONTO_ISOGENY_KERNEL : element(),
          ...eight(element).slice(3),
        ];
        const expected = affine(
          u.map((value) => bls12_381[group].mapToCurve(group === "G1" ? value : partsOf(value))),
        );
        return [
          writeLanes(u, random),
          (reply) => expect([reply.points(group), reply.points(group)]).toEqual([expected, expected]),
        ];
      }));

    it("hashing, with messages of every length around SHA-256's blocks", () =>
      run(`${group}.hash`, 17, (random, round) => {
        const DST = random.bytes([1, 21, 22, 43, 255][round % 5]);
        const messages = eight((lane) => random.bytes(8 * round + lane));
        const expected = affine(messages.map((message) => bls12_381[group].hashToCurve(message, { DST })));
        return [
          [DST, ...messages].map(hexWord).join(" "),
          (reply) => expect(reply.points(group)).toEqual(expected),
        ];
      }));

    it("weighted sums of mixed sizes", () =>
      run(`${group}.sums`, 6, (random, round) => {
        const points = edges.points();
        const size = round % 2 === 0 ? 8 : 16;
        const weight = () =>
          random.pick([
            random.bytes(size),
            new Uint8Array(size).fill(random.pick([1, 0x77, 0x88, 0x99, 0xff])),
          ]);
        const sums = eight(() =>
          Array.from(
            { length: random.pick([1, 1, 2, 3, 9, 13, 130]) },
            () => [random.below(8), weight()] as const,
          ),
        );
        const scalarOf = (terms, index) =>
          terms.reduce((total, [each, bytes]) => total + (each === index ? toBigInt(bytes) : 0n), 0n);
        const expected = sums.map((terms) =>
          points.map((point, i) => multiply(point, scalarOf(terms, i))).reduce((a, b) => a.add(b)),
        );
        const indices = sums.map((terms) => hexWord(Uint8Array.from(terms, ([index]) => index)));
        const weights = hexWord(Buffer.concat(sums.flat().map(([, bytes]) => bytes)));
        const request = [writeLanes(points, random), size, ...indices, weights, random.pick([1, 2, 16])].join(
          " ",
        );
        return [request, (reply) => expect(reply.points(group)).toEqual(affine(expected))];
      }));
  });

  const g1 = edgeValues("G1", new Seeded(`${lanes} pairs`));
  const g2 = edgeValues("G2", new Seeded(`${lanes} pairs`));
  const fromPowers = (c) => ({ c0: { c0: c[0], c1: c[2], c2: c[4] }, c1: { c0: c[1], c1: c[3], c2: c[5] } });
  // The two unused lanes hold anything.
  const toPowers = ({ c0, c1 }) => [c0.c0, c1.c0, c0.c1, c1.c1, c0.c2, c1.c2, g2.element(), g2.element()];

  it("Fp12 and the final exponentiation", () =>
    run("fp12", 12, (random) => {
      const a = fromPowers([g2.nonZero(), ...eight(g2.element)]);
      const b = Fp12.finalExponentiate(fromPowers([g2.nonZero(), ...eight(g2.element)]));
      const expected = [
        Fp12.mul(a, b),
        Fp12.frobeniusMap(a, 1),
        Fp12.inv(a),
        Fp12.sqr(b),
        Fp12.finalExponentiate(a),
      ];
      const check = (reply) => expect(expected.map(() => fromPowers(reply.fp2()))).toEqual(expected);
      return [[a, b].map((value) => writeLanes(toPowers(value), random)).join(" "), check];
    }));

  it("products of pairings, with the identity on either side", () =>
    run("pairing", 6, (random, round) => {
      const side = (edges) =>
        edges.rescale(round > 2 && random.below(4) === 0 ? edges.Point.ZERO : edges.member());
      const blocks = Array.from({ length: 1 + (round % 3) }, () =>
        eight(() => ({ g1: side(g1), g2: side(g2) })),
      );
      const expected = bls12_381.pairingBatch(
        blocks.flat().filter((pair) => !pair.g1.is0() && !pair.g2.is0()),
      );
      const operands = blocks.flatMap((pairs) =>
        ["g1", "g2"].map((name) =>
          writeLanes(
            pairs.map((pair) => pair[name]),
            random,
          ),
        ),
      );
      return [
        [blocks.length, ...operands].join(" "),
        (reply) => expect(fromPowers(reply.fp2())).toEqual(expected),
      ];
    }));
});
