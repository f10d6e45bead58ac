import { SecretKey } from "@bls/api";
import { utf8ToBytes } from "@bls/api/internal";
import { hexToBytes } from "@noble/hashes/utils.js";
import { accepts, same } from "../assert.js";
import { type Case, casesOf, forEachSuite, forEachVariant } from "../case.js";
import { KNOWN } from "../known-answers.generated.js";

const counting = (length: number): Uint8Array => Uint8Array.from({ length }, (_, i) => i % 251);

export const knownAnswerCases = (): Case[] => [
  ...casesOf("known answers", {
    KeyGen() {
      for (const { ikm, salt, keyInfo, secretKey } of KNOWN.keyGens) {
        const options = {
          keyInfo: hexToBytes(keyInfo),
          ...(salt === null ? {} : { salt: hexToBytes(salt) }),
        };
        same(SecretKey.keyGen(hexToBytes(ikm), options).toBytes(), secretKey, "the key");
      }
    },
  }),
  ...forEachSuite("known answers", {
    "keys and signatures"(scheme) {
      const { tags, signings } = KNOWN[scheme.variant.name];
      same(scheme.dst, tags[scheme.name], "the tag");
      for (const known of signings) {
        const secretKey = SecretKey.decode(known.secretKey);
        const message = hexToBytes(known.message);
        same(scheme.publicKey(secretKey), known.publicKey, "the public key");
        same(scheme.sign(secretKey, message), known[scheme.name], "the signature");
        accepts(scheme.verify(known.publicKey, message, known[scheme.name]), "the signature");
      }
    },
  }),
  ...forEachVariant("known answers", {
    "proofs of possession"({ name, pop, dst }) {
      const { tags, signings } = KNOWN[name];
      same(dst, { message: tags.pop, proofOfPossession: tags.proof }, "the tags");
      for (const { secretKey, publicKey, proof } of signings) {
        same(pop.popProve(SecretKey.decode(secretKey)), proof, "the proof");
        accepts(pop.popVerify(publicKey, proof), "the proof");
      }
    },
    "a custom tag"({ name, basic, pop }) {
      const { customTag, signings } = KNOWN[name];
      const [known] = signings;
      const message = hexToBytes(known.message);
      for (const scheme of [basic.withDst(customTag), pop.withDst(utf8ToBytes(customTag))]) {
        same(scheme.sign(SecretKey.decode(known.secretKey), message), known.custom, "the signature");
        accepts(scheme.verify(known.publicKey, message, known.custom), "the signature");
      }
    },
    "hashes under tags of 1 to 1,000 bytes"({ Signature }) {
      same(Signature.generator, KNOWN[Signature.name].generator, "the generator");
      for (const { dstLength, compressed, uncompressed } of KNOWN[Signature.name].hashes) {
        const point = Signature.hash(counting(5), counting(dstLength));
        same(point, compressed, `the hash under ${dstLength} bytes`);
        same(point.toHex("uncompressed"), uncompressed, "its uncompressed form");
      }
    },
    "the pairing of the generators"({ pairing, Public, Signature }) {
      same(
        pairing(Public.generator, Signature.generator).toBytes(),
        KNOWN.pairingOfGenerators,
        "the pairing",
      );
    },
  }),
];
