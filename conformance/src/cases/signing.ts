import { hexToBytes } from "@noble/hashes/utils.js";
import { accepts, refuses, same, throwsCode } from "../assert.js";
import { type Case, forEachSuite, forEachVariant, SCHEME_NAMES } from "../case.js";
import { malformed, message, secretKey, signed, unusable } from "../fixtures.js";
import { KNOWN } from "../known-answers.generated.js";

export const signingCases = (): Case[] => [
  ...forEachSuite("signing", {
    "a signature is for one key, message and scheme"(scheme) {
      const { publicKey, signature } = signed(scheme, 0, 0);
      const signer = scheme.signer(secretKey(0));
      same([signer.publicKey, signer.sign(message(0))], [publicKey, signature], "the signer");
      accepts(scheme.verify(publicKey, message(0), signature), "the signature");
      refuses(scheme.verify(publicKey, message(1), signature), "another message");
      refuses(scheme.verify(signed(scheme, 1, 1).publicKey, message(0), signature), "another key");
      const other = SCHEME_NAMES[(SCHEME_NAMES.indexOf(scheme.name) + 1) % 3] ?? "basic";
      refuses(scheme.variant[other].verify(publicKey, message(0), signature), other);
    },
    "bad data is false"(scheme) {
      const { Public, Signature } = scheme.variant;
      const { publicKey, signature } = signed(scheme, 0, 0);
      accepts(scheme.keyValidate(publicKey) && scheme.keyValidate(publicKey.toHex()), "keyValidate");
      for (const { name, input } of unusable(Public, publicKey)) {
        refuses(scheme.verify(input, message(0), signature), `key: ${name}`);
        refuses(scheme.keyValidate(input), `keyValidate: ${name}`);
      }
      for (const { name, input } of unusable(Signature, signature)) {
        refuses(scheme.verify(publicKey, message(0), input), `signature: ${name}`);
      }
      refuses(scheme.verify(Public.identity, message(0), Signature.identity), "both the identity");
    },
  }),

  ...forEachVariant("signing", {
    "a valid point plus one of small order is refused"({ name, pop }) {
      const { signings, tainted } = KNOWN[name];
      const [known] = signings;
      const bytes = hexToBytes(known.message);
      for (const [publicKey, signature] of [
        [tainted.publicKey, known.pop],
        [known.publicKey, tainted.pop],
      ] as const) {
        refuses(pop.verify(publicKey, bytes, signature), "verify");
        refuses(pop.aggregateVerify([publicKey], [bytes], signature), "aggregateVerify");
        refuses(pop.fastAggregateVerify([publicKey], bytes, signature), "fastAggregateVerify");
      }
    },

    "an unchecked point vouches for no other set"({ name, pop, Public }) {
      const { signings, tainted } = KNOWN[name];
      const set = {
        publicKey: tainted.publicKey,
        message: hexToBytes(signings[0].message),
        signature: signings[0].pop,
      };
      const unchecked = { ...set, publicKey: Public.decodeUnchecked(tainted.publicKey) };
      accepts(pop.findInvalid([set, unchecked]).includes(0), "the bytes before the point");
      accepts(pop.findInvalid([unchecked, set]).includes(1), "the bytes after the point");
    },

    "a key used again and again keeps its verdicts"({ pop }) {
      const { publicKey } = signed(pop, 0, 0);
      const reused = pop.variant.Public.decode(publicKey.toBytes());
      for (const i of [0, 1, 2])
        accepts(pop.verify(reused, message(i), signed(pop, 0, i).signature), `use ${i}`);
      refuses(pop.verify(reused, message(0), signed(pop, 1, 0).signature), "another signer");
    },

    "a message of a megabyte"({ pop }) {
      const { publicKey, signature: short } = signed(pop, 0, 0);
      const long = new Uint8Array(2 ** 20 + 1).fill(7);
      const signature = pop.sign(secretKey(0), long);
      accepts(pop.verify(publicKey, long, signature), "the long message");
      long[2 ** 20] = 8;
      refuses(pop.verify(publicKey, long, signature), "a change to its last byte");
      accepts(pop.verify(publicKey, message(0), short), "an earlier point, after the engine's memory grew");
    },

    tags({ basic, aug, pop, Signature, dst }) {
      same(
        basic.withDst(dst.message).sign(secretKey(0), message(0)),
        signed(pop, 0, 0).signature,
        "PoP's tag",
      );
      const { publicKey, signature } = signed(aug, 0, 0);
      const prefixed = Uint8Array.of(...publicKey.toBytes(), ...message(0));
      accepts(basic.withDst(aug.dst).verify(publicKey, prefixed, signature), "Aug, spelled out");
      accepts(aug.withDst(aug.dst).verify(publicKey, message(0), signature), "Aug keeps its prefix");
      const custom = pop.withDst("custom");
      same([custom.name, custom.dst, pop.dst], ["pop", "custom", dst.message], "names and tags");
      refuses(custom.verify(publicKey, message(0), signed(pop, 0, 0).signature), "a standard signature");
      for (const empty of ["", new Uint8Array()]) {
        throwsCode("BAD_ARGUMENT", () => basic.withDst(empty), "withDst of nothing");
        throwsCode("BAD_ARGUMENT", () => pop.withDst("custom", empty), "an empty proof tag");
        throwsCode("BAD_ARGUMENT", () => Signature.hash(message(0), empty), "hash under no tag");
      }
    },

    "hashed points"({ sign, verify, Public, Signature, pop }) {
      const { publicKey, signature } = signed(pop, 0, 0);
      const hashed = Signature.hash(message(0), pop.dst);
      same(sign(secretKey(0), hashed.toHex()), signature, "the signature");
      accepts(verify(publicKey, hashed, signature.toBytes()), "the signature");
      refuses(verify(publicKey, Signature.generator, signature), "another point");
      refuses(verify(publicKey, Signature.identity, Signature.identity), "an identity message");
      refuses(verify(Public.identity, hashed, Signature.identity), "an identity key");
      throwsCode("BAD_ARGUMENT", () => sign(secretKey(0), Signature.identity), "signing the identity");
      for (const { name, input } of unusable(Public, publicKey))
        refuses(verify(input, hashed, signature), name);
      for (const { name, input } of unusable(Signature, signature))
        refuses(verify(publicKey, hashed, input), name);
      for (const { name, input, code } of malformed(Signature, hashed)) {
        refuses(verify(publicKey, input, signature), name);
        throwsCode(code, () => sign(secretKey(0), input), name);
      }
    },
  }),
];
