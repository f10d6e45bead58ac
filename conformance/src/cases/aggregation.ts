import { GROUP_ORDER, type Scheme, SecretKey } from "@bls/api";
import { accepts, refuses, same, throwsCode } from "../assert.js";
import { type Case, forEachSuite, forEachVariant } from "../case.js";
import { malformed, message, type SignedSet, secretKey, signed, unusable } from "../fixtures.js";

function verifyTogether(scheme: Scheme, sets: readonly SignedSet[]): boolean {
  return scheme.aggregateVerify(
    sets.map((set) => set.publicKey),
    sets.map((set) => set.message),
    scheme.aggregate(sets.map((set) => set.signature)),
  );
}

export const aggregationCases = (): Case[] => [
  ...forEachSuite("aggregation", {
    "distinct messages"(scheme) {
      const [a, b] = [signed(scheme, 0, 0), signed(scheme, 1, 1)];
      accepts(verifyTogether(scheme, [a, b, signed(scheme, 0, 2)]), "three signatures");
      refuses(
        verifyTogether(scheme, [
          { ...a, message: b.message },
          { ...b, message: a.message },
        ]),
        "swapped",
      );
    },
    "only Basic refuses a repeated message"(scheme) {
      const repeated = [signed(scheme, 0, 0), signed(scheme, 1, 0), signed(scheme, 0, 0)];
      same(verifyTogether(scheme, repeated), scheme.name !== "basic", "a repeated message");
    },
    "empty and unequal lists"({ aggregate, aggregateVerify, variant, name }) {
      const { publicKey, signature } = signed(variant[name], 0, 0);
      throwsCode("EMPTY_INPUT", () => aggregate([]), "aggregate");
      refuses(aggregateVerify([], [], variant.Signature.identity), "no keys");
      refuses(aggregateVerify([publicKey, publicKey], [message(0)], signature), "a key too many");
      refuses(aggregateVerify([publicKey], [message(0), message(1)], signature), "a message too many");
    },
  }),

  ...forEachVariant("aggregation", {
    "the identity aggregates as a signature, and not as a key"({ pop, Public, Signature }) {
      const { publicKey, signature } = signed(pop, 0, 0);
      same(pop.aggregate([Signature.identity.toBytes(), signature]), signature, "0 + signature");
      same(pop.aggregate([Signature.identity]), Signature.identity, "0");
      for (const identity of [Public.identity, Public.identity.toBytes()]) {
        refuses(
          pop.aggregateVerify([publicKey, identity], [message(0), message(1)], signature),
          "its own message",
        );
        refuses(
          pop.aggregateVerify([identity, publicKey], [message(0), message(0)], signature),
          "a shared message",
        );
        refuses(pop.fastAggregateVerify([publicKey, identity], message(0), signature), "fastAggregateVerify");
        throwsCode(
          "IDENTITY_KEY",
          () => pop.aggregatePublicKeys([publicKey, identity]),
          "aggregatePublicKeys",
        );
      }
    },

    "keys that cancel"({ pop, Public, Signature }) {
      const key = signed(pop, 1, 1).publicKey;
      const pair = [key, Public.negate(key).toBytes()];
      const honest = signed(pop, 0, 0);
      refuses(pop.aggregateVerify(pair, [message(1), message(1)], Signature.identity), "alone");
      const messages = [message(1), message(1), message(0)];
      refuses(
        pop.aggregateVerify([...pair, honest.publicKey], messages, honest.signature),
        "beside an honest key",
      );
      refuses(pop.fastAggregateVerify(pair, message(1), Signature.identity), "fastAggregateVerify");
      throwsCode("IDENTITY_KEY", () => pop.aggregatePublicKeys(pair), "aggregatePublicKeys");
      accepts(
        pop.fastAggregateVerify([...pair, honest.publicKey], message(0), honest.signature),
        "a partial sum of 0",
      );
    },

    "malformed members"({ pop, Public, Signature }) {
      const { publicKey, signature } = signed(pop, 0, 0);
      for (const { name, input, code } of malformed(Public, publicKey)) {
        throwsCode(code, () => pop.aggregatePublicKeys([publicKey, input]), name);
        refuses(pop.aggregateVerify([input], [message(0)], signature), name);
        refuses(pop.fastAggregateVerify([input], message(0), signature), name);
      }
      for (const { name, input, code } of malformed(Signature, signature)) {
        throwsCode(code, () => pop.aggregate([signature, input]), name);
      }
      for (const { name, input } of unusable(Signature, signature)) {
        refuses(pop.aggregateVerify([publicKey], [message(0)], input), name);
        refuses(pop.fastAggregateVerify([publicKey], message(0), input), name);
      }
    },

    "one message, many keys"({ pop, Signature }) {
      const sets = [0, 1, 2].map((signer) => signed(pop, signer, 0));
      const keys = sets.map((set) => set.publicKey.toBytes());
      const signature = pop.aggregate(sets.map((set) => set.signature.toHex()));
      accepts(pop.fastAggregateVerify(keys, message(0), signature), "all the keys");
      accepts(pop.verify(pop.aggregatePublicKeys(keys), message(0), signature), "their sum");
      refuses(pop.fastAggregateVerify(keys.slice(1), message(0), signature), "a key too few");
      refuses(pop.fastAggregateVerify([], message(0), Signature.identity), "no keys");
      throwsCode("EMPTY_INPUT", () => pop.aggregatePublicKeys([]), "aggregatePublicKeys");
    },

    "a rogue key passes fastAggregateVerify, and its proof fails"({ pop, basic, Public }) {
      const victim = signed(pop, 0, 0).publicKey;
      const attacker = SecretKey.fromBigInt(GROUP_ORDER - 2n);
      const rogue = Public.sum([pop.publicKey(attacker), Public.negate(victim)]);
      accepts(
        pop.fastAggregateVerify([victim, rogue], message(0), pop.sign(attacker, message(0))),
        "the forgery",
      );
      refuses(pop.popVerify(rogue, pop.popProve(attacker)), "the attacker's own proof");
      const bestEffort = basic.withDst(pop.variant.dst.proofOfPossession).sign(attacker, rogue.toBytes());
      refuses(pop.popVerify(rogue, bestEffort), "a proof made for the rogue key");
      const forgery = basic.sign(attacker, message(0));
      refuses(
        basic.aggregateVerify([victim, rogue], [message(0), message(0)], forgery),
        "the forgery, in Basic",
      );
    },

    "a proof is no signature"({ pop, Public, Signature }) {
      const key = secretKey(0);
      const publicKey = pop.publicKey(key);
      const proof = pop.popProve(key);
      refuses(pop.verify(publicKey, publicKey.toBytes(), proof), "the proof as a signature");
      refuses(pop.popVerify(publicKey, pop.sign(key, publicKey.toBytes())), "a signature as the proof");
      refuses(pop.popVerify(Public.identity, Signature.identity), "the identity");
      for (const { name, input } of unusable(Public, publicKey)) refuses(pop.popVerify(input, proof), name);
      for (const { name, input } of unusable(Signature, proof))
        refuses(pop.popVerify(publicKey, input), name);
    },

    "proofs have a tag of their own"({ pop }) {
      const key = secretKey(0);
      const proof = pop.popProve(key);
      same(pop.withDst("messages").popProve(key), proof, "one tag leaves proofs alone");
      const custom = pop.withDst("messages", "proofs");
      accepts(
        custom.withDst("other messages").popVerify(pop.publicKey(key), custom.popProve(key)),
        "a custom proof",
      );
      refuses(custom.popVerify(pop.publicKey(key), proof), "a standard proof");
      throwsCode("BAD_ARGUMENT", () => pop.withDst("same", "same").popProve(key), "one tag for both");
    },
  }),
];
