// The suite must be able to fail: each engine here has one flaw, and the named cases must catch it.
import { type Bls, createBls, type Engine, type EngineGroup, type FastPaths } from "@bls/api";
import { formatReport, runConformance } from "@bls/conformance";
import { load } from "@bls/mcl";
import { createEngine } from "@bls/mcl/engine";
import { expect, test } from "vitest";

const sound: Engine = await createEngine();
const reference = await load();

function inBothGroups(change: (group: EngineGroup) => Partial<EngineGroup>): Bls {
  return createBls({
    ...sound,
    G1: { ...sound.G1, ...change(sound.G1) },
    G2: { ...sound.G2, ...change(sound.G2) },
  });
}

function withFastPaths(paths: (dst: Uint8Array) => FastPaths): Bls {
  return createBls({ ...sound, fastPaths: { minPk: paths } });
}

const pointOf = (group: EngineGroup, { point, bytes }) => point ?? group.decode(bytes, "compressed");

/** A batch fast path that can leave out its weights or its subgroup checks. */
function flawedBatch({ weights, subgroupChecks }): Bls {
  const { G1, G2 } = sound;
  return withFastPaths((dst) => ({
    batchVerifyByMessage(groups) {
      const signatures = groups.map((group) => group.signatures.map((operand) => pointOf(G2, operand)));
      if (signatures.flat().some((point) => !point || (subgroupChecks && !G2.inSubgroup(point))))
        return false;
      const scalars = signatures.map((list) =>
        list.map(() => (weights ? (crypto.getRandomValues(new BigUint64Array(1))[0] >> 8n) + 1n : 1n)),
      );
      const pairs = groups.map(({ message, publicKeys }, i) => ({
        g1: G1.msm(publicKeys, scalars[i]),
        g2: G2.hash(message, dst),
      }));
      // One point at a time and by doubling, which is right outside the subgroup too.
      const times = (point, scalar: bigint) =>
        [...scalar.toString(2)].reduce(
          (total, bit) => G2.sum(bit === "1" ? [total, total, point] : [total, total]),
          G2.identity,
        );
      const sum = G2.sum(signatures.flat().map((point, i) => times(point, scalars.flat()[i])));
      const product = sound.pairingProduct([...pairs, { g1: G1.negate(G1.generator), g2: sum }]);
      return product.every((byte, i) => byte === Number(i === 47));
    },
  }));
}

const flaws: [string, () => Bls, RegExp][] = [
  ["no subgroup check", () => inBothGroups(() => ({ inSubgroup: () => true })), /small order is refused/],
  [
    "a wrong tag",
    () => inBothGroups((group) => ({ hash: (message, dst) => group.hash(message, dst.subarray(0, 42)) })),
    /known answers: .*keys and signatures/,
  ],
  [
    "a fast path that ignores the tag",
    () =>
      withFastPaths(() => ({
        sign: (secret, message) =>
          sound.G2.multiplySecret(
            sound.G2.hash(message, new TextEncoder().encode(reference.minPk.dst.message)),
            secret,
          ),
      })),
    /known answers: min-pk: (basic|proofs)/,
  ],
  [
    "a fast path without weights",
    () => flawedBatch({ weights: false, subgroupChecks: true }),
    /min-pk: errors that cancel/,
  ],
  [
    "decoding that ignores the sign",
    () =>
      inBothGroups((group) => ({
        decode: (bytes, format) =>
          group.decode(
            bytes.map((byte, i) => (i ? byte : byte & ~0x20)),
            format,
          ),
      })),
    /all 8 flag patterns/,
  ],
  [
    "decoding that takes a point off the curve for the identity",
    () =>
      inBothGroups((group) => ({ decode: (bytes, format) => group.decode(bytes, format) ?? group.identity })),
    /malformed (point|uncompressed)/,
  ],
  [
    "decoding that ignores trailing bytes",
    () => {
      const { Public } = reference.minPk;
      const decode = (input, format?) =>
        Public.decode(format || typeof input === "string" ? input : input.slice(0, 48), format);
      return { ...reference, minPk: { ...reference.minPk, Public: { ...Public, decode } } };
    },
    /min-pk: each malformed point/,
  ],
  [
    "a pairing with its halves swapped",
    () =>
      createBls({
        ...sound,
        pairingProduct: (pairs) =>
          sound.pairingProduct(pairs).map((_, i, all) => all[i + (i % 96 < 48 ? 48 : -48)]),
      }),
    /pairing of the generators/,
  ],
];

test.each(flaws)("catches %s", async (_, broken, filter) => {
  expect((await runConformance(reference, { filter })).ok).toBe(true);
  const report = await runConformance(broken(), { filter });
  expect(report).toMatchObject({ ok: false, passed: 0 });
  expect(report.failed).toBeGreaterThan(0);
  expect(formatReport(report)).toContain("FAILED");
});

test("catches a fast path without subgroup checks", async () => {
  const filter = /min-pk: no weight hides/;
  expect((await runConformance(flawedBatch({ weights: true, subgroupChecks: true }), { filter })).ok).toBe(
    true,
  );
  expect(
    (await runConformance(flawedBatch({ weights: true, subgroupChecks: false }), { filter })).failed,
  ).toBe(1);
});

test("the property tests catch a backend that differs from its peer", async () => {
  const broken = inBothGroups((group) => ({ sum: (points) => group.sum([...new Set(points)].slice(0, 1)) }));
  const report = await runConformance(broken, { peers: [reference], filter: /compute alike/, runs: 20 });
  expect(report).toMatchObject({ passed: 0, failed: 2 });
  expect(report.cases[0].detail).toContain("seed: 12381");
});

test("without data or peers those cases are skipped, and a run of nothing is not ok", async () => {
  const report = await runConformance(reference, { filter: /^(vectors|interop)/ });
  expect(report).toMatchObject({ ok: false, passed: 0, failed: 0, skipped: report.cases.length });
  expect(formatReport(report)).toMatch(/no other backend.*BLS_VECTORS/s);
});

test("a folder that lacks cases fails", async () => {
  const vectors = { list: () => [], read: () => new TextEncoder().encode("[]") };
  const report = await runConformance(reference, { vectors, filter: /^vectors/ });
  expect(report).toMatchObject({ passed: 0, failed: report.cases.length });
});
