import { FIELD_MODULUS } from "@bls/api/internal";
import { timelockDecrypt, timelockEncrypt } from "@bls/drand";
import { describe, expect, test, vi } from "vitest";

const memories = new Set<WebAssembly.Memory>();
vi.stubGlobal(
  "WebAssembly",
  Object.create(WebAssembly, {
    // mcl is given its memory, and the kernel exports its own.
    Memory: {
      value: class extends WebAssembly.Memory {
        constructor(descriptor) {
          super(descriptor);
          memories.add(this);
        }
      },
    },
    instantiate: {
      value: new Proxy(WebAssembly.instantiate, {
        async apply(instantiate, _, args) {
          const result = await instantiate(...args);
          if (result.exports?.memory) memories.add(result.exports.memory);
          return result;
        },
      }),
    },
  }),
);

// It loads a backend, so it must come after the stub.
const { ownChain } = await import("../../packages/drand/test/own-chain.js");
const plaintext = Uint8Array.of(1, 2, 3);
const ROUND = 7;

/** Each field element of an encoding, as its bytes and as mcl's limbs. */
function formsOf(encoding: Uint8Array): Buffer[] {
  const elements = Buffer.from(encoding).toString("hex").match(/.{96}/g);
  return elements.flatMap((hex) => {
    const montgomery = (BigInt(`0x${hex}`) << 384n) % FIELD_MODULUS;
    return [Buffer.from(hex, "hex"), Buffer.from(montgomery.toString(16).padStart(96, "0"), "hex").reverse()];
  });
}

const isInWasm = (encoding: Uint8Array): boolean =>
  formsOf(encoding).some((form) => [...memories].some(({ buffer }) => Buffer.from(buffer).includes(form)));

/** Keeps what each pairing took and gave, and calls no engine for that. */
function watched(bls) {
  const pairings = [];
  const watch = (variant) => {
    function pairing(key, point) {
      const shared = variant.pairing(key, point);
      pairings.push({ variant, point, shared, bytes: shared.toBytes() });
      return shared;
    }
    const wrap = (scheme) => ({
      ...scheme,
      variant: { ...variant, pairing },
      withDst: (dst) => wrap(scheme.withDst(dst)),
    });
    return { ...variant, basic: wrap(variant.basic) };
  };
  return { pairings, bls: { ...bls, minPk: watch(bls.minPk), minSig: watch(bls.minSig) } };
}

describe.for(["bls-unchained-g1-rfc9380", "pedersen-bls-unchained"])("%s", (schemeID) => {
  const { info, beacon } = ownChain(schemeID);
  const opener = beacon(ROUND);

  test.for([
    ["mcl", async () => (await import("@bls/mcl")).load()],
    ["blst", async () => (await import("@bls/blst")).load()],
    ["simd", async () => (await import("@bls/simd")).load({ kernel: "wasm" })],
  ])("on %s, neither the secret point nor the pairing stays in wasm", async ([, load]) => {
    const { bls, pairings } = watched(await load());
    const file = await timelockEncrypt(bls, info, ROUND, plaintext);
    const snapshots = [...memories].map(({ buffer }) => Buffer.from(buffer.slice(0)));
    const [{ variant, point, bytes }] = pairings;
    const secretPoint = point.toBytes("uncompressed");
    const forms = [secretPoint, bytes].flatMap(formsOf);
    expect(forms.filter((form) => snapshots.some((memory) => memory.includes(form)))).toEqual([]);

    expect(await timelockDecrypt(bls, info, file, opener)).toEqual(plaintext);
    expect(pairings[1].bytes).toEqual(bytes);
    expect(isInWasm(bytes)).toBe(false);
    expect(pairings.map(({ shared }) => shared.toBytes().some(Boolean))).toEqual([false, false]);

    // The control: the search finds both after work that is not wiped.
    const shared = variant.pairing(info.public_key, point);
    shared.multiply(variant.pairing(variant.Public.identity, point));
    expect(isInWasm(bytes)).toBe(true);
    variant.Signature.negate(variant.Signature.decode(secretPoint, "uncompressed"));
    expect(isInWasm(secretPoint)).toBe(true);
  });
});
