import type { BatchOptions, Scheme, SignatureSet } from "@bls/api";
import { hexToBytes } from "@noble/hashes/utils.js";
import { accepts, refuses, same, throwsCode } from "../assert.js";
import { type Case, forEachSuite, forEachVariant } from "../case.js";
import { encoded, type SignedSet, shapes, signed, unusable } from "../fixtures.js";
import { KNOWN } from "../known-answers.generated.js";

/** Spoils two signatures so that their sum stays the same. */
function withCancellingErrors(
  { variant }: Scheme,
  [a, b, ...rest]: [SignedSet, SignedSet, ...SignedSet[]],
): SignedSet[] {
  const { sum, negate, generator } = variant.Signature;
  return [
    { ...a, signature: sum([a.signature, generator]) },
    { ...b, signature: sum([b.signature, negate(generator)]) },
    ...rest,
  ];
}

export const batchCases = (): Case[] => [
  ...forEachSuite("batches", {
    "a mixed batch, and its one bad set"(scheme) {
      const sets = [signed(scheme, 0, 0), signed(scheme, 1, 0), signed(scheme, 0, 2), signed(scheme, 1, 1)];
      accepts(scheme.batchVerify(sets), "the batch");
      const spoiled = sets.map((set, i) => encoded(i === 1 ? { ...set, message: Uint8Array.of(1) } : set));
      same(scheme.findInvalid(spoiled), [1], "findInvalid");
    },
  }),

  ...forEachVariant("batches", {
    "every shape"({ pop }) {
      for (const [shape, sets] of shapes(pop)) {
        accepts(pop.batchVerify(sets.map(encoded)), shape);
        accepts(pop.batchVerify(sets, { bits: 128 }), `${shape}, 128 bits`);
      }
      const one = signed(pop, 0, 0);
      accepts(pop.batchVerify([one]), "one set");
      accepts(pop.batchVerify([one, encoded(one), one]), "one set, three times");
      refuses(pop.batchVerify([{ ...one, message: new Uint8Array() }]), "one bad set");
      refuses(pop.batchVerify([]), "no sets");
      same(pop.findInvalid([]), [], "findInvalid of no sets");
      same(pop.findInvalid([one, signed(pop, 1, 1)]), [], "findInvalid of good sets");
    },

    "errors that cancel in a sum"({ pop }) {
      for (const [shape, sets] of shapes(pop)) {
        const spoiled = withCancellingErrors(pop, sets);
        const sum = pop.aggregate(spoiled.map((set) => set.signature));
        same(sum, pop.aggregate(sets.map((set) => set.signature)), "the sum hides them");
        refuses(pop.batchVerify(spoiled.map(encoded)), shape);
        refuses(pop.batchVerify(spoiled.slice(0, 2), { bits: 128 }), `${shape}, 128 bits`);
        same(pop.findInvalid(spoiled), [0, 1], shape);
      }
    },

    "each set stands alone"({ pop, Public, Signature }) {
      const set = signed(pop, 0, 0);
      const mirror = {
        ...set,
        publicKey: Public.negate(set.publicKey),
        signature: Signature.negate(set.signature),
      };
      accepts(pop.batchVerify([set, mirror, set, mirror]), "a key beside its negation");
      const ones = (length: number): Uint8Array => new Uint8Array(length).fill(1);
      accepts(pop.batchVerify([set, mirror], { rng: ones }), "the same, where the weights are equal too");
      const nothing = { ...set, publicKey: Public.identity, signature: Signature.identity };
      refuses(pop.batchVerify([set, nothing]), "an identity key and signature");
    },

    "malformed sets"({ pop, Public, Signature }) {
      const good = encoded(signed(pop, 1, 0));
      const set = signed(pop, 0, 0);
      const bad: SignatureSet[] = [
        ...unusable(Public, set.publicKey).map(({ input }) => ({ ...set, publicKey: input })),
        ...unusable(Signature, set.signature).map(({ input }) => ({ ...set, signature: input })),
      ];
      for (const [i, spoiled] of bad.entries()) {
        refuses(pop.batchVerify([spoiled, good]), `malformed set ${i}, in a pair`);
        refuses(pop.batchVerify([spoiled, good, good, good]), `malformed set ${i}, in a group`);
      }
      same(
        pop.findInvalid([good, ...bad, set]),
        bad.map((_, i) => i + 1),
        "findInvalid",
      );
    },

    "no weight hides a point of small order"({ name, pop }) {
      const { signings, tainted } = KNOWN[name];
      const good = {
        publicKey: signings[0].publicKey,
        message: hexToBytes(signings[0].message),
        signature: signings[0].pop,
      };
      // Without a subgroup check, each try passes when its weight is a multiple of 3, or of 13.
      for (let attempt = 0; attempt < 100; attempt++) {
        refuses(pop.batchVerify([{ ...good, signature: tainted.pop }, good]), "the signature, in a pair");
        refuses(
          pop.batchVerify([{ ...good, signature: tainted.pop }, good, good, good]),
          "the signature, in a group",
        );
      }
      refuses(pop.batchVerify([{ ...good, publicKey: tainted.publicKey }, good]), "the key");
    },

    "the caller's rng"({ pop }) {
      const sets = [signed(pop, 0, 0), signed(pop, 1, 1)] as [SignedSet, SignedSet];
      let drawn = 0;
      const rng = (length: number): Uint8Array => Uint8Array.from({ length }, () => (++drawn * 89) % 251);
      for (const [bits, total] of [
        [64, 16],
        [64, 32],
        [128, 64],
      ] as const) {
        accepts(pop.batchVerify(sets, { rng, bits }), "a good batch");
        same(drawn, total, "bytes drawn, afresh for each call");
      }
      const zeros: BatchOptions = { rng: (length) => new Uint8Array(length) };
      for (const batch of [sets, sets.slice(1), withCancellingErrors(pop, sets)]) {
        throwsCode("BAD_ARGUMENT", () => pop.batchVerify(batch, zeros), "an rng of zeros");
        throwsCode("BAD_ARGUMENT", () => pop.findInvalid(batch, zeros), "an rng of zeros");
      }
      let calls = 0;
      const zerosFirst = (length: number): Uint8Array =>
        calls++ === 0 ? new Uint8Array(length) : rng(length);
      refuses(
        pop.batchVerify(withCancellingErrors(pop, sets), { rng: zerosFirst }),
        "zero weights are drawn again",
      );
      throwsCode("BAD_ARGUMENT", () => pop.batchVerify(sets, { rng: () => Uint8Array.of(1) }), "a short rng");
    },

    "hashed points"({ batchVerify, pop, Public, Signature }) {
      const sets = [signed(pop, 0, 0), signed(pop, 1, 1), signed(pop, 1, 0)] as [
        SignedSet,
        SignedSet,
        SignedSet,
      ];
      const keys = sets.map((set) => set.publicKey);
      const hashed = sets.map((set) => Signature.hash(set.message, pop.dst).toBytes());
      const signatures = sets.map((set) => set.signature);
      accepts(batchVerify(keys, hashed, signatures), "the batch");
      refuses(
        batchVerify(
          keys,
          hashed,
          withCancellingErrors(pop, sets).map((set) => set.signature),
        ),
        "cancelling errors",
      );
      refuses(batchVerify([], [], []), "no sets");
      refuses(batchVerify(keys.slice(0, 2), hashed, signatures), "a key too few");
      refuses(batchVerify(keys, hashed, [...signatures, Signature.generator]), "a signature too many");
      refuses(
        batchVerify([Public.generator], [Signature.identity], [Signature.identity]),
        "an identity message",
      );
      for (const { name, input } of unusable(Signature, Signature.generator)) {
        refuses(batchVerify([Public.generator], [input], [Signature.generator]), name);
      }
    },
  }),
];
