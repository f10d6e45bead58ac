import { load, SecretKey } from "@bls/auto";
import {
  findInvalidPartials,
  recoverSecretKey,
  recoverSignature,
  sharePublicKey,
  signPartial,
  splitSecretKey,
  verifyShare,
} from "@bls/threshold";
import { describe, expect, test } from "vitest";

const key = SecretKey.random();
const message = Uint8Array.of(4, 2);
const code = (code: string) => expect.objectContaining({ code });
const backends = await Promise.all((["noble", "mcl", "blst"] as const).map((backend) => load({ backend })));

describe.each(
  backends.flatMap((bls) =>
    [bls.minPk, bls.minSig].map((variant) => [bls.backend.name, variant.name, variant]),
  ),
)("%s, %s", (_backend, _name, variant) => {
  const { publicKey, commitments, shares } = splitSecretKey(variant, key, { threshold: 3, shares: 5 });

  test.each(["basic", "aug", "pop"])(
    "%s: any three give the whole key's signature, and two do not",
    (name) => {
      const scheme = variant[name];
      const [a, b, c, d, e] = shares.map((share) => signPartial(scheme, publicKey, share, message));
      const whole = scheme.sign(key, message).toHex();
      for (const quorum of [
        [a, b, c],
        [e, b, d],
        [d, c, b, a],
      ])
        expect(recoverSignature(variant, quorum, 3).toHex()).toBe(whole);
      expect(recoverSignature(variant, [a, b], 2).toHex()).not.toBe(whole);
      expect(findInvalidPartials(scheme, commitments, message, [a, b, c, d, e])).toEqual([]);
    },
  );

  test("the commitments vouch for each share", () => {
    const stored = commitments.map((point) => point.toHex());
    expect([stored.length, stored[0]]).toEqual([3, variant.publicKey(key).toHex()]);
    expect(shares.map((share) => [share.index, verifyShare(variant, stored, share)])).toEqual(
      [1, 2, 3, 4, 5].map((i) => [i, true]),
    );
    expect(verifyShare(variant, commitments, { ...shares[0], index: 2 })).toBe(false);
    expect(sharePublicKey(variant, commitments, 4).equals(variant.publicKey(shares[3].secretKey))).toBe(true);
  });

  test("bad partials are found, even two whose errors cancel", () => {
    const [a, b, c, d, e] = shares.map((share) => signPartial(variant.pop, publicKey, share, message));
    const partials = [
      { index: 1, signature: b.signature },
      { index: 2, signature: a.signature },
      { ...c, signature: c.signature.toBytes() },
      { ...d, signature: "zz" },
      e,
      { index: 0, signature: variant.pop.sign(key, message) },
      { index: 3, signature: variant.Signature.identity },
    ];
    expect(findInvalidPartials(variant.pop, commitments, message, partials.slice(0, 2))).toEqual([0, 1]);
    expect(findInvalidPartials(variant.pop, commitments, message, partials)).toEqual([0, 1, 3, 5, 6]);
  });
});

const { minSig } = backends[1];

test("share i is f(i), at any index", () => {
  const f = (x: number) => ({
    index: x,
    secretKey: SecretKey.fromBigInt(5n + 7n * BigInt(x) + 11n * BigInt(x) ** 2n),
  });
  const shares = [2 ** 53 - 1, 2, 2 ** 40].map(f);
  const commitments = [5n, 7n, 11n].map((coefficient) => minSig.publicKey(SecretKey.fromBigInt(coefficient)));
  expect(recoverSecretKey(shares, 3).equals(SecretKey.fromBigInt(5n))).toBe(true);
  expect(shares.every((share) => verifyShare(minSig, commitments, share))).toBe(true);
});

test.each([
  [1, 1],
  [1, 3],
  [4, 4],
  [67, 100],
])("%i of %i", (threshold, count) => {
  const { shares } = splitSecretKey(minSig, key, { threshold, shares: count });
  const partials = shares
    .toReversed()
    .map(({ index, secretKey }) => ({ index, signature: minSig.pop.sign(secretKey, message) }));
  expect(recoverSignature(minSig, partials, threshold).equals(minSig.pop.sign(key, message))).toBe(true);
});

test("two splits of one key share no share", () => {
  const [a, b] = [0, 1].map(
    () => splitSecretKey(minSig, key, { threshold: 2, shares: 2 }).shares[0].secretKey,
  );
  expect(a.equals(b) || a.equals(key)).toBe(false);
});

test("clear errors", () => {
  const at = (...indices: number[]) =>
    indices.map((index) => ({ index, signature: minSig.Signature.generator }));
  expect(() => recoverSignature(minSig, at(1, 2), 3)).toThrow(code("TOO_FEW_SHARES"));
  for (const indices of [
    [1, 1],
    [1, 2, 1],
    [0, 1],
    [-1, 1],
    [1.5, 2],
  ]) {
    expect(() => recoverSignature(minSig, at(...indices), 2)).toThrow(code("BAD_SHARE_INDEX"));
  }
  expect(() => recoverSignature(minSig, at(1), 0)).toThrow(code("BAD_ARGUMENT"));
  expect(() => recoverSignature(minSig, [{ index: 1, signature: "00" }], 1)).toThrow(code("BAD_LENGTH"));
  expect(() => splitSecretKey(minSig, key, { threshold: 3, shares: 2 })).toThrow(code("BAD_ARGUMENT"));
  expect(() => splitSecretKey(minSig, key, { threshold: 2, shares: 1e6 })).toThrow(code("TOO_LARGE"));
  expect(() => sharePublicKey(minSig, [], 1)).toThrow(code("EMPTY_INPUT"));
  expect(() => sharePublicKey(minSig, [minSig.Public.identity], 1)).toThrow(code("IDENTITY_KEY"));
  expect(() => sharePublicKey(minSig, [minSig.Public.generator], 0)).toThrow(code("BAD_SHARE_INDEX"));
});

describe("the threshold", () => {
  const { publicKey, commitments, shares } = splitSecretKey(minSig, key, { threshold: 3, shares: 3 });
  const partials = shares.map((share) => signPartial(minSig.pop, publicKey, share, message));
  const checks = (points, options?) => [
    () => verifyShare(minSig, points, shares[0], options),
    () => sharePublicKey(minSig, points, 1, options),
    () => findInvalidPartials(minSig.pop, points, message, partials, options),
  ];

  test("must be the one that the caller states", () => {
    const expected = [true, minSig.publicKey(shares[0].secretKey), []];
    expect(checks(commitments, { threshold: 3 }).map((check) => check())).toEqual(expected);
    for (const threshold of [2, 4])
      for (const check of checks(commitments, { threshold })) expect(check).toThrow(code("BAD_COMMITMENTS"));
    for (const check of checks(commitments, 2)) expect(check).toThrow(code("BAD_ARGUMENT"));
  });

  test("cannot be lowered by a zero coefficient", () => {
    const { identity } = minSig.Public;
    for (const points of [
      [publicKey, identity],
      commitments.with(1, identity),
      commitments.with(2, identity.toHex()),
    ])
      for (const check of checks(points)) expect(check).toThrow(code("BAD_COMMITMENTS"));
  });

  test("cannot be lowered by coefficients that cancel at a share", () => {
    const points = commitments.with(2, minSig.Public.negate(commitments[1]));
    expect(() => verifyShare(minSig, points, { index: 1, secretKey: key })).toThrow(code("BAD_COMMITMENTS"));
  });

  test("is not skipped for a slip, and not taken from a callback's index", () => {
    for (const check of checks(commitments, { treshold: 2 })) expect(check).toThrow(code("BAD_ARGUMENT"));
    expect(shares.every(verifyShare.bind(null, minSig, commitments))).toBe(true);
  });

  test("is met by what findInvalidPartials leaves, where an index is repeated", () => {
    const [a, b, c] = partials;
    const list = [{ ...b, index: 1 }, a, b, a, c, { ...c, signature: c.signature.toHex() }];
    const invalid = findInvalidPartials(minSig.pop, commitments, message, list);
    expect(invalid).toEqual([0, 3, 5]);
    const left = list.filter((_, i) => !invalid.includes(i));
    expect(recoverSignature(minSig, left, 3)).toEqual(minSig.pop.sign(key, message));
  });

  test("partials whose getters refill one buffer, or change their index", () => {
    const buffer = new Uint8Array(48);
    const fickle = () =>
      partials.map(({ index, signature }) => {
        let reads = 0;
        return {
          get index() {
            return index + reads++;
          },
          get signature() {
            buffer.set(signature.toBytes());
            return buffer;
          },
        };
      });
    expect(findInvalidPartials(minSig.pop, commitments, message, fickle())).toEqual([]);
    expect(recoverSignature(minSig, fickle(), 3)).toEqual(minSig.pop.sign(key, message));
  });
});
