import { accepts, refuses, same } from "../assert.js";
import { type Case, forEachSuite, forEachVariant, variantOf } from "../case.js";
import { message, signed } from "../fixtures.js";

export const interopCases = (): Case[] => [
  ...forEachSuite(
    "interop",
    {
      "verifies the other backends' signatures"(scheme, { peers }) {
        for (const peer of peers) {
          const set = signed(variantOf(peer, scheme.variant.name)[scheme.name], 0, 0);
          const { name } = peer.backend;
          same(signed(scheme, 0, 0).signature, set.signature, `the bytes from ${name}`);
          accepts(
            scheme.verify(set.publicKey.toBytes(), message(0), set.signature.toBytes()),
            `bytes from ${name}`,
          );
          accepts(scheme.batchVerify([set, signed(scheme, 1, 1)]), `points from ${name}`);
          refuses(scheme.verify(set.publicKey, message(1), set.signature), `${name}, another message`);
        }
      },
    },
    "peers",
  ),
  ...forEachVariant(
    "interop",
    {
      "takes the other backends' points and pairings"({ name, Public, Signature, pairing }, { peers }) {
        for (const peer of peers) {
          const theirs = variantOf(peer, name);
          const { generator, identity } = theirs.Public;
          accepts(Public.generator.equals(generator), "the generator");
          same(
            Public.sum([generator, identity, Public.generator]),
            Public.multiply(generator, 2n),
            "a mixed sum",
          );
          const inverse = theirs.pairing(Public.negate(generator), Signature.generator);
          accepts(pairing(generator, Signature.generator).multiply(inverse).isOne(), "a mixed product");
        }
      },
    },
    "peers",
  ),
];
