import { equalBytes } from "../base/bytes.js";
import { BlsError } from "../base/errors.js";
import { orThrow, Rejection } from "../base/rejection.js";
import { checkBytes } from "../input/arguments.js";
import { copyDst, dstBytes } from "../input/dst.js";
import type { Dst, GroupName, PopScheme, Scheme } from "../types.js";
import { Core } from "./core.js";
import { createScheme, type SchemeContext, verifyInputs } from "./scheme.js";

/** The proof-of-possession scheme (draft-06, 3.3). */
export function createPopScheme<P extends GroupName, S extends GroupName>(
  context: SchemeContext<P, S>,
  dst: Dst,
  proofDst: Dst,
): PopScheme<P, S> {
  const scheme = createScheme(context, "pop", dst);
  const proofCore = new Core(context.equation, proofDst);
  const ownProofDst = copyDst(proofDst);
  const tagsDiffer = !equalBytes(dstBytes(dst), proofCore.dst);
  const { keys, signatures } = context.equation;

  // SECURITY: under one tag, whoever signs a chosen message helps to prove a rogue key (3.3.1).
  function proofs(): Core<P, S> {
    if (tagsDiffer) return proofCore;
    throw new BlsError("BAD_ARGUMENT", "proofs of possession need a tag that differs from the message tag");
  }

  const additions: Omit<PopScheme<P, S>, keyof Scheme> & {
    withDst(dst: Dst, proofDst?: Dst): PopScheme<P, S>;
  } = {
    withDst: (other, otherProofDst = ownProofDst) => createPopScheme(context, other, otherProofDst),

    // PopProve (3.3.2).
    popProve: (secretKey) => proofs().sign(secretKey, scheme.publicKey(secretKey).toBytes()),

    // PopVerify (3.3.3).
    popVerify: (publicKey, proof) => verifyInputs(proofs(), publicKey, (key) => key.toBytes(), proof),

    aggregatePublicKeys(publicKeys) {
      keys.checkTypes(publicKeys, "publicKeys");
      if (publicKeys.length === 0) throw new BlsError("EMPTY_INPUT", "there are no public keys to aggregate");
      const sum = keys.wrap(keys.engine.sum(orThrow(keys.readAll(publicKeys, "keys"), "publicKeys")));
      if (sum.isIdentity())
        throw new BlsError("IDENTITY_KEY", "the public keys cancel: their sum is the identity");
      return sum;
    },

    // FastAggregateVerify (3.3.4). DEVIATION: each key is validated, and not only their sum.
    fastAggregateVerify(publicKeys, message, signature) {
      keys.checkTypes(publicKeys, "publicKeys");
      checkBytes(message, "message");
      signatures.checkType(signature, "signature");
      const values = keys.readAll(publicKeys, "keys");
      if (values instanceof Rejection || values.length === 0) return false;
      return scheme.verify(keys.wrap(keys.engine.sum(values)), message, signature);
    },
  };
  return Object.freeze(Object.assign(scheme, additions)) as PopScheme<P, S>;
}
