import { GROUP_ORDER } from "@bls/api";
import { load } from "@bls/auto";
import { oxEngine } from "@bls/ox";
import { Bls, BlsPoint, Bytes, Engine, Hex } from "ox";
import { afterEach, describe, expect, test } from "vitest";

const backends = [await load(), await load({ backend: "simd", kernel: "wasm" })];
const keyOf = (scalar: bigint) => Hex.fromNumber(scalar, { size: 32 });
const privateKey = keyOf(2n ** 250n + 12345n);
const payload = "0xdeadbeef";

afterEach(() => Engine.reset());

function outcome(call) {
  try {
    return call();
  } catch {
    return "throws";
  }
}

/** Gives ox's own outcome, once each backend has had the same. */
function agreed(call) {
  Engine.reset();
  const own = outcome(call);
  for (const bls of backends) {
    Engine.set(oxEngine(bls));
    expect(outcome(call)).toEqual(own);
  }
  return own;
}

describe.for([
  { size: "short-key:long-sig", keys: "G1", signatures: "G2" },
  { size: "long-key:short-sig", keys: "G2", signatures: "G1" },
])("$size", ({ size, keys, signatures }) => {
  const publicKey = Bls.getPublicKey({ privateKey, size });
  const signature = Bls.sign({ payload, privateKey, size });
  const identity = (group) => BlsPoint.fromBytes(Bls.noble[group].Point.ZERO.toBytes(), group);

  test("each operation runs on our backend", () => {
    Engine.set(oxEngine(backends[1]));
    const { trace } = backends[1].backend;
    expect(trace(() => Bls.verify({ payload, publicKey, signature }))).toEqual(["simd"]);
    expect(trace(() => Bls.aggregate([signature, signature]))).toEqual(["simd"]);
    expect(trace(() => Bls.sign({ payload, privateKey, size }))).not.toEqual([]);
    expect(trace(() => Bls.getPublicKey({ privateKey, size }))).not.toEqual([]);
  });

  test.for([undefined, "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_", "tag é", "long".repeat(70)])(
    "signatures and verdicts under the suite %s",
    (suite) => {
      const signed = agreed(() => Bls.sign({ payload, privateKey, size, suite }));
      expect(agreed(() => Bls.verify({ payload, publicKey, signature: signed, suite }))).toBe(true);
      expect(agreed(() => Bls.verify({ payload, publicKey, signature: signed, suite: "other" }))).toBe(false);
    },
  );

  test("keys are taken modulo r, but not zero, and not of another length", () => {
    const derive = (key) => agreed(() => Bls.getPublicKey({ privateKey: key, size, as: "Hex" }));
    expect(derive(keyOf(GROUP_ORDER + 1n))).toBe(derive(keyOf(1n)));
    expect(derive(keyOf(2n ** 256n - 1n))).toMatch(/^0x/);
    for (const key of [keyOf(0n), keyOf(GROUP_ORDER), "0x01", `${privateKey}00`])
      expect(derive(key)).toBe("throws");
  });

  test("the caller's key is left as it was", () => {
    const bytes = Bytes.from(privateKey);
    agreed(() => Bls.sign({ payload: "0x", privateKey: bytes, size }));
    expect(Hex.from(bytes)).toBe(privateKey);
  });

  test("aggregates, with the identity among the points or as their sum", () => {
    const second = keyOf(7n);
    const keyList = [publicKey, Bls.getPublicKey({ privateKey: second, size }), identity(keys)];
    const signatureList = [signature, Bls.sign({ payload, privateKey: second, size })].map(BlsPoint.toHex);
    const sums = {
      publicKey: agreed(() => Bls.aggregate(keyList)),
      signature: agreed(() => Bls.aggregate(signatureList, { group: signatures })),
    };
    expect(agreed(() => Bls.verify({ payload, ...sums }))).toBe(true);
    const opposite = Bls.getPublicKey({ privateKey: keyOf(GROUP_ORDER - BigInt(privateKey)), size });
    expect(agreed(() => Bls.aggregate([publicKey, opposite]))).toEqual(identity(keys));
  });

  test("the identity and malformed points throw", () => {
    for (const changed of [
      { publicKey: identity(keys) },
      { signature: identity(signatures) },
      { publicKey: identity(keys), signature: identity(signatures) },
      { signature: { ...signature, y: signature.x } },
      { publicKey: signature },
    ]) {
      expect(agreed(() => Bls.verify({ payload, publicKey, signature, ...changed }))).toBe("throws");
    }
  });
});

test("a backend that was not awaited is refused", () => {
  expect(() => oxEngine(load())).toThrow(/await load\(\)/);
});
