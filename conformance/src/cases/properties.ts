import { GROUP_ORDER, SecretKey, type Variant } from "@bls/api";
import fc from "fast-check";
import { isBlsError, same } from "../assert.js";
import { type Case, type Context, forEachVariant, SCHEME_NAMES, variantOf } from "../case.js";
import { encoded, signed, withByte } from "../fixtures.js";

type Mutation = (bytes: Uint8Array) => Uint8Array;

const scalars = (): fc.Arbitrary<bigint> =>
  fc.oneof(
    fc.constantFrom(1n, 2n, GROUP_ORDER - 2n, GROUP_ORDER - 1n),
    fc.bigInt({ min: 1n, max: GROUP_ORDER - 1n }),
  );

/** Flips a bit, half of the time in the flag byte; or cuts; or extends. */
const mutations = (): fc.Arbitrary<Mutation> =>
  fc
    .tuple(fc.constantFrom("flag", "flag", "flip", "flip", "flip", "cut", "extend"), fc.nat(191), fc.nat(7))
    .map(([kind, position, bit]): Mutation => {
      const mutate: Mutation = (bytes) => {
        if (kind === "cut") return bytes.slice(0, position % bytes.length);
        if (kind === "extend") return Uint8Array.of(...bytes, position);
        return withByte(bytes, kind === "flag" ? 0 : position % bytes.length, (byte) => byte ^ (1 << bit));
      };
      return Object.assign(mutate, { [fc.toStringMethod]: () => `${kind}(${position}, ${bit})` });
    });

function outcome(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (isBlsError(error)) return [error.code, error.message];
    throw error;
  }
}

function check<T>(
  { seed, runs }: Context,
  scale: number,
  input: fc.Arbitrary<T>,
  test: (value: T) => void,
): void {
  fc.assert(fc.property(input, test), { seed, numRuns: runs * scale, includeErrorInReport: true });
}

/** The backend and each peer must give the same value, or the same error. */
function agree(variant: Variant, { peers }: Context, action: (variant: Variant) => unknown): void {
  const ours = outcome(() => action(variant));
  for (const peer of peers)
    same(
      ours,
      outcome(() => action(variantOf(peer, variant.name))),
      peer.backend.name,
    );
}

export const propertyCases = (): Case[] => [
  ...forEachVariant("properties", {
    "a batch finds what single checks find"({ pop }, context) {
      const member = fc.tuple(fc.nat(2), fc.nat(2), fc.constantFrom(0, 0, 0, 1, 2));
      check(context, 1, fc.array(member, { minLength: 1, maxLength: 5 }), (members) => {
        const sets = members.map(([signer, index, shift]) =>
          encoded({
            ...signed(pop, signer, index),
            signature: signed(pop, (signer + shift) % 3, index).signature,
          }),
        );
        const invalid = members.flatMap(([, , shift], i) => (shift === 0 ? [] : [i]));
        same(pop.findInvalid(sets), invalid, "findInvalid");
        same(pop.batchVerify(sets), invalid.length === 0, "batchVerify");
      });
    },
  }),

  ...forEachVariant(
    "properties",
    {
      "backends sign alike"(variant, context) {
        const tags = fc.option(fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }));
        const input = fc.tuple(
          fc.constantFrom(...SCHEME_NAMES),
          scalars(),
          fc.uint8Array({ maxLength: 200, size: "max" }),
          tags,
        );
        check(context, 1, input, ([name, scalar, message, tag]) =>
          agree(variant, context, (each) => {
            const { publicKey, sign } = (tag ? each[name].withDst(tag) : each[name]).signer(
              SecretKey.fromBigInt(scalar),
            );
            return [publicKey, sign(message).toHex("uncompressed")];
          }),
        );
      },

      "backends compute alike"(variant, context) {
        const terms = fc.array(fc.tuple(fc.constantFrom(-1n, 0n, 1n, 2n, 7n), scalars()), { maxLength: 4 });
        check(context, 1, terms, (list) =>
          agree(variant, context, ({ Public }) => {
            const points = list.map(([log]) => Public.multiply(Public.generator, log).toBytes());
            return [
              Public.sum(points),
              Public.msm(
                points,
                list.map(([, scalar]) => scalar),
              ),
            ];
          }),
        );
      },

      "backends decode mutated bytes alike"(variant, context) {
        const formats = fc.constantFrom("compressed", "uncompressed");
        const points = [0, 1, 2].map((signer) => signed(variant.pop, signer, 0).publicKey);
        const originals = fc.constantFrom(variant.Public.identity, ...points);
        check(context, 15, fc.tuple(originals, formats, mutations()), ([point, format, mutate]) => {
          const bytes = mutate(point.toBytes(format));
          agree(variant, context, ({ Public }) => Public.decode(bytes, format));
          agree(variant, context, ({ Public }) => Public.decodeUnchecked(bytes, format));
        });
      },

      "backends judge mutated sets alike"(variant, context) {
        const fields = fc.constantFrom("publicKey", "message", "signature");
        check(
          context,
          2,
          fc.tuple(fc.constantFrom(...SCHEME_NAMES), fields, mutations()),
          ([name, field, mutate]) => {
            const set = encoded(signed(variant[name], 0, 0));
            const mutated = { ...set, [field]: mutate(set[field]) };
            const { publicKey, message, signature } = mutated;
            same(variant[name].verify(publicKey, message, signature), false, "a mutated set");
            agree(variant, context, (each) => each[name].batchVerify([set, mutated]));
          },
        );
      },
    },
    "peers",
  ),
];
