import { GROUP_ORDER } from "@bls/api";
import { accepts, refuses, same, throwsCode } from "../assert.js";
import { type Case, forEachVariant } from "../case.js";
import { malformed } from "../fixtures.js";

export const arithmeticCases = (): Case[] =>
  forEachVariant("arithmetic", {
    "sums of equal points, opposite points and the identity"({ Public }) {
      const { generator, identity, sum, negate, multiply } = Public;
      const parsed = Public.decode(generator.toBytes());
      const opposite = Public.decode(negate(generator).toBytes());
      same(sum([parsed, generator.toHex()]), multiply(generator, 2n), "P + P");
      accepts(sum([parsed, opposite]).isIdentity(), "P - P");
      same(sum([sum([parsed, opposite]), identity, parsed]), generator, "(P - P) + 0 + P");
      same(sum([identity.toBytes()]), identity, "0");
      same(sum([]), identity, "an empty sum");
      same(negate(identity), identity, "-0");
      accepts(parsed.equals(sum([multiply(generator, 2n), opposite])), "2P - P = P");
      refuses(parsed.equals(opposite), "P = -P");
      refuses(parsed.isIdentity(), "P = 0");
    },

    "scalars are taken modulo r"({ Public: { generator, identity, multiply, negate } }) {
      for (const zero of [0n, GROUP_ORDER]) same(multiply(generator, zero), identity, `${zero} P`);
      for (const one of [1n, GROUP_ORDER + 1n]) same(multiply(generator, one), generator, `${one} P`);
      for (const minusOne of [-1n, GROUP_ORDER - 1n])
        same(multiply(generator, minusOne), negate(generator), "-P");
      same(multiply(identity, 7n), identity, "7 times the identity");
    },

    "multi-scalar multiplication, short and long"({ Public }) {
      const logs = [1n, -1n, 0n, 2n, 1n];
      const bases = logs.map((log) => Public.multiply(Public.generator, log));
      // 3,100 points overflow the stack of mcl-wasm's own mulVec.
      for (const count of [0, 1, 2, 5, 40, 3100]) {
        const scalars = Array.from({ length: count }, (_, i) =>
          i < 40 && i % 4 !== 3 && count < 100 ? 3n ** BigInt(200 + i) : BigInt(i % 7),
        );
        const points = scalars.map((_, i) => bases[i % logs.length] ?? Public.identity);
        const log = scalars.reduce((total, scalar, i) => total + scalar * (logs[i % logs.length] ?? 0n), 0n);
        same(Public.msm(points, scalars), Public.multiply(Public.generator, log), `${count} points`);
      }
      throwsCode("BAD_ARGUMENT", () => Public.msm([Public.generator], []), "unequal lists");
    },

    "malformed operands"({ Public, Signature, pairing }) {
      for (const { name, input, code } of malformed(Public, Public.generator)) {
        throwsCode(code, () => Public.sum([Public.generator, input]), `sum, ${name}`);
        throwsCode(code, () => Public.negate(input), `negate, ${name}`);
        throwsCode(code, () => Public.multiply(input, 0n), `multiply, ${name}`);
        throwsCode(code, () => Public.msm([input], [1n]), `msm, ${name}`);
        throwsCode(code, () => pairing(input, Signature.generator), `pairing, ${name}`);
      }
    },

    "the pairing is bilinear"({ Public, Signature, pairing }) {
      const base = pairing(Public.generator, Signature.generator);
      const doubled = pairing(Public.multiply(Public.generator, 2n), Signature.generator.toHex());
      accepts(doubled.equals(base.multiply(base)), "e(2P, Q) = e(P, Q)^2");
      refuses(doubled.equals(base), "e(2P, Q) = e(P, Q)");
      refuses(base.isOne(), "e(P, Q) = 1");
      const inverse = pairing(Public.generator, Signature.multiply(Signature.generator, -2n));
      accepts(doubled.multiply(inverse).isOne(), "e(2P, Q) e(P, -2Q) = 1");
    },

    "the pairing of the identity is 1"({ Public, Signature, pairing }) {
      const one = pairing(Public.identity, Signature.generator);
      accepts(one.isOne(), "e(0, Q)");
      accepts(pairing(Public.generator, Signature.identity).isOne(), "e(P, 0)");
      same(one.toBytes(), "01".padStart(96, "0").padEnd(1152, "0"), "the bytes of 1");
    },
  });
