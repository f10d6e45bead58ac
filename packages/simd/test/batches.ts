import { load as loadBlst, SecretKey } from "@bls/blst";
import { load as loadMcl } from "@bls/mcl";
import { beforeAll, describe, expect, test } from "vitest";
import { compare, ETHEREUM_SUITE, OTHER_SUITES } from "../scripts/compare.js";
import { backendOver, fieldOf, runnableBuilds } from "../scripts/kernels.js";
import { Seeded } from "../scripts/seeded.js";
import { setThreads } from "../src/threads.js";

const blst = await loadBlst();

const SHAPES = {
  "distinct messages": (i: number) => [i, i],
  "one message": (i: number) => [i, 0],
  "one signer": (i: number) => [0, i],
};

const SMALL_POINTS = {
  G1: { order: 3, encoding: "80".padEnd(96, "0") },
  G2: {
    order: 13,
    encoding:
      "8e074268358ced055a27ab8de3bbdeb6d0c2949685103095e491dc537fc8ee474a73ce0b2826fae8eabfb3078a910b64" +
      "157573f4c77585787c2c988585c1f6afe39f5b91aacb37509b42ec71fceb51a1576fda15dac1031f8d26785d6b139784",
  },
};

function makeSets(variant: string, count: number, shape) {
  return Array.from({ length: count }, (_, i) => {
    const [signer, index] = shape(i);
    const { publicKey, sign } = blst[variant].pop.signer(SecretKey.fromBigInt(BigInt(signer + 2)));
    const message = Uint8Array.of(index, index >> 8);
    return { publicKey: publicKey.toBytes(), message, signature: sign(message).toBytes() };
  });
}

function sweep(build) {
  let simd;
  beforeAll(async () => {
    simd = await backendOver(build);
  }, 600_000);

  describe.for(["minPk", "minSig"])("%s", (variant) => {
    const negated = (set) => ({
      ...set,
      signature: set.signature.map((byte, i) => (i === 0 ? byte ^ 0x20 : byte)),
    });

    test.for(Object.entries(SHAPES))("sizes 1 to 40, with the bad set in each position: %s", ([, shape]) => {
      const { pop } = simd[variant];
      const all = makeSets(variant, 40, shape);
      for (let size = 1; size <= 40; size++) {
        const sets = all.slice(0, size);
        expect(pop.batchVerify(sets), `${size} good sets`).toBe(true);
        const passed = sets.flatMap((set, at) => (pop.batchVerify(sets.with(at, negated(set))) ? [at] : []));
        expect(passed, `positions in ${size}`).toEqual([]);
      }
    });

    test("sizes 1 to 40, with a point outside the subgroup in each position", () => {
      const { pop, Signature } = simd[variant];
      const signatures = makeSets(variant, 40, SHAPES["one message"]).map((set) => set.signature);
      const outsider = `80${(variant === "minPk" ? "02" : "04").padStart(2 * Signature.size - 2, "0")}`;
      for (let size = 1; size <= 40; size++) {
        const list = signatures.slice(0, size);
        expect(pop.aggregate(list).toHex()).toBe(blst[variant].pop.aggregate(list).toHex());
        for (let at = 0; at < size; at++)
          expect(() => pop.aggregate(list.with(at, outsider))).toThrow(`item ${at}: the point is on`);
      }
    });

    test("each set has a weight of its own", () => {
      const { pop, Signature } = simd[variant];
      const sets = makeSets(variant, 19, (i) => (i < 9 ? [i, 0] : i < 14 ? [99, i] : [i, i]));
      const shift = (at: number, sign: bigint) => ({
        ...sets[at],
        signature: Signature.sum([sets[at].signature, Signature.multiply(Signature.generator, sign)]),
      });
      const [raised, lowered] = [1n, -1n].map((sign) => sets.map((_, at) => shift(at, sign)));
      const equalWeights = { rng: (length: number) => new Uint8Array(length).fill(1) };
      for (let a = 0; a < sets.length; a++) {
        for (let b = 0; b < a; b++) {
          const spoiled = sets.with(a, raised[a]).with(b, lowered[b]);
          const bits = (a + b) % 2 === 0 ? 64 : 128;
          expect(
            [pop.batchVerify(spoiled, equalWeights), pop.batchVerify(spoiled, { bits })],
            `${a}, ${b}`,
          ).toEqual([true, false]);
        }
      }
    });

    test("every byte of a weight counts", () => {
      const { pop, Signature } = simd[variant];
      const [a, b] = makeSets(variant, 2, SHAPES["distinct messages"]);
      const spoiled = [a, b].map((set, i) => ({
        ...set,
        signature: Signature.sum([set.signature, Signature.multiply(Signature.generator, i ? 1n : -1n)]),
      }));
      for (const bits of [64, 128]) {
        for (let byte = 0; byte < bits / 8; byte++) {
          const rng = (length: number) => Uint8Array.from({ length }, (_, i) => (i === byte ? 0x7f : 0xff));
          expect(pop.batchVerify(spoiled, { bits, rng })).toBe(false);
        }
      }
    });

    // No pairing sees a taint in G1. One in G2 is hidden only in a sum, and keys are summed if they share a message.
    test.for([
      { name: "G1", shape: "distinct messages", sizes: [2, 8, 9, 16, 17, 33] },
      { name: "G2", shape: "one message", sizes: [2, 9, 17] },
    ])(
      "in each position, a point of small order in $name that the weights hide",
      ({ name, shape, sizes }) => {
        const { pop, Public, Signature } = simd[variant];
        const [group, field] = Public.name === name ? [Public, "publicKey"] : [Signature, "signature"];
        const { order, encoding } = SMALL_POINTS[name];
        const all = makeSets(variant, sizes.at(-1), SHAPES[shape]);
        const tainted = all.map((set) => group.sum([set[field], group.decodeUnchecked(encoding)]));
        // Weights that are multiples of the order, so that the tainted point is in the way of nothing.
        const options = { rng: (length: number) => new Uint8Array(length).fill(order) };
        for (const size of sizes) {
          for (let at = 0; at < size; at++) {
            const batchWith = (point) =>
              pop.batchVerify(all.slice(0, size).with(at, { ...all[at], [field]: point }), options);
            expect([batchWith(tainted[at]), batchWith(tainted[at].toBytes())], `${at} of ${size}`).toEqual([
              true,
              false,
            ]);
          }
        }
      },
    );

    test("an aggregate of each size up to 40", () => {
      const { pop } = simd[variant];
      const all = makeSets(variant, 40, SHAPES["distinct messages"]);
      for (let size = 1; size <= 40; size++) {
        const [keys, messages, signatures] = Object.keys(all[0]).map((field) =>
          all.slice(0, size).map((set) => set[field]),
        );
        const sum = pop.aggregate(signatures);
        expect(
          [messages, messages.with(-1, Uint8Array.of(9))].map((list) => pop.aggregateVerify(keys, list, sum)),
        ).toEqual([true, false]);
      }
    });

    test("an aggregate, a sum and an msm of more than one chunk", () => {
      const { pop, Public } = simd[variant];
      const [a, b] = makeSets(variant, 2, SHAPES["distinct messages"]).map((set) =>
        Public.decode(set.publicKey),
      );
      const keys = Array.from({ length: 4100 }, (_, i) => (i % 3 ? a : b));
      const scalars = keys.map((_, i) => BigInt(i) ** 19n);
      expect(Public.sum(keys).toHex()).toBe(blst[variant].Public.msm([a, b], [2733n, 1367n]).toHex());
      const scalarOf = (key) =>
        scalars.reduce((total, scalar, i) => total + (keys[i] === key ? scalar : 0n), 0n);
      expect(Public.msm(keys, scalars).toHex()).toBe(
        blst[variant].Public.msm([a, b], [a, b].map(scalarOf)).toHex(),
      );
      if (build === "plain") return;
      const messages = keys.map((_, i) => Uint8Array.of(i, i >> 8));
      const hashes = messages.map((message) => simd[variant].Signature.hash(message, pop.dst));
      const sum = simd[variant].Signature.msm(
        hashes,
        keys.map((key) => (key === a ? 2n : 3n)),
      );
      const lists = [messages, messages.with(0, Uint8Array.of(9)), messages.with(-1, Uint8Array.of(9))];
      expect(lists.map((list) => pop.aggregateVerify(keys, list, sum))).toEqual([true, false, false]);
    });

    test("any number of threads gives the same verdicts", () => {
      const sets = makeSets(variant, 420, (i) => (i < 200 ? [i, i % 3] : [i, i]));
      for (const threads of [1, 3, 64, 2]) {
        setThreads(threads);
        expect(
          [sets, sets.with(-1, negated(sets.at(-1)))].map((batch) => simd[variant].pop.batchVerify(batch)),
        ).toEqual([true, false]);
      }
    });
  });

  test("a short differential run", async () => {
    const random = new Seeded("short run");
    const mcl = await loadMcl();
    const tallies = [
      compare(simd, blst, ETHEREUM_SUITE, build === "plain" ? 500 : 5000, random),
      ...OTHER_SUITES.map((suite) => compare(simd, mcl, suite, 150, random)),
    ];
    expect(tallies[0].invalid).toBeGreaterThan(0);
    expect(tallies.slice(1).reduce((total, { invalid }) => total + invalid, 0)).toBeGreaterThan(0);
  });
}

/** Each field has a file of its own, so that they run side by side. */
export function describeBatches(field: string): void {
  const build = runnableBuilds().find((each) => fieldOf(each) === field);
  describe.skipIf(!build)(build ?? field, { timeout: 900_000 }, () => sweep(build));
}
