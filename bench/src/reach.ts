// What each kernel of @bls/simd should reach. `--reach` and `--browser` run just these comparisons.

/** The peer's time over ours should be `least` or more. */
export type Target = readonly [workload: string, ours: string, peer: string, least: number];

/** The @bls/simd of another checkout. */
export const BASELINE = "simd baseline";

const inVariants = (...operations: string[]): string[] =>
  ["min-pk", "min-sig"].flatMap((variant) => operations.map((operation) => `${variant}/${operation}`));
const inGroups = (...operations: string[]): string[] =>
  ["G1", "G2"].flatMap((group) => operations.map((operation) => `${group}/${operation}`));

/** The workloads of the manual's tables. In a browser, only these wait for noble. */
export const HEADLINE: readonly string[] = [
  ...inVariants("verify"),
  ...["sign", "distinct-messages/128", "one-message/128"].map((operation) => `min-pk/${operation}`),
];

const BATCHES = inVariants(
  "distinct-messages/8",
  "distinct-messages/128",
  "one-message/128",
  "one-signer/128",
);

const ON_PUBLIC_DATA = [
  ...inGroups(
    "decode",
    "decode-and-sum/512",
    "sum/2",
    "sum/512",
    "negate",
    "hash",
    "multiply",
    "msm/16",
    "msm/512",
  ),
  "Gt/pairing",
  "Gt/multiply",
  ...inVariants(
    "verify",
    "pop-verify",
    "hashed-verify",
    "aggregate/128",
    "aggregate-verify/128",
    "fast-aggregate-verify/512",
    "find-invalid/128",
  ),
  ...BATCHES,
];

type Row = readonly [workloads: readonly string[], peer: string, least: number];

/** A workload takes the first row that names it. */
function targetsOf(kernel: string, ...rows: Row[]): Target[] {
  return rows
    .flatMap(([workloads, peer, least]) =>
      workloads.map((id): Target => [id, `@bls/simd ${kernel}`, peer, least]),
    )
    .filter(([id], i, all) => all.findIndex(([other]) => other === id) === i);
}

export const REACH: readonly Target[] = [
  ...targetsOf(
    "wasm",
    [inVariants("distinct-messages/128"), "@bls/mcl", 2.2],
    [inVariants("verify"), "@bls/mcl", 1.4],
    [inGroups("decode-and-sum/512"), "@bls/mcl", 2],
    [ON_PUBLIC_DATA, "@bls/mcl", 0.9],
  ),
  ...targetsOf(
    "avx2",
    [["min-pk/distinct-messages/128", "min-pk/distinct-messages/1024"], "@chainsafe/blst", 1.4],
    [["min-sig/verify"], "@bls/mcl", 3],
    [[...ON_PUBLIC_DATA, ...inVariants("public-key", "sign")], "@bls/blst", 0.95],
  ),
  ...targetsOf(
    "ifma",
    [["min-pk/verify"], "@chainsafe/blst", 2],
    [["min-sig/verify"], "@bls/mcl", 3],
    [["min-pk/distinct-messages/128"], "@chainsafe/blst", 2.5],
    [["min-pk/distinct-messages/1024"], "@chainsafe/blst", 3],
    [["min-pk/one-message/1024"], "@chainsafe/blst, merged first", 3],
    [["min-sig/one-signer/1024"], "@bls/mcl", 20],
  ),
  ...targetsOf("ifma", [
    [...BATCHES, "min-pk/distinct-messages/1024", "min-pk/one-message/1024", "min-sig/one-signer/1024"],
    BASELINE,
    1,
  ]),
];

/** Tells whether a library is one side of a comparison on a workload, with the other side in `present`. */
export function inReach(present: readonly string[]): (id: string, library: string) => boolean {
  const entries = REACH.flatMap(([id, ours, peer]) => {
    const sides = [ours, peer.replace(/,.*/, "")];
    return sides.every((name) => present.includes(name)) ? sides.map((name) => `${id} ${name}`) : [];
  });
  return (id, library) => entries.includes(`${id} ${library}`);
}
