import { BlsError } from "../base/errors.js";
import { orThrow, Rejection } from "../base/rejection.js";
import { readHashedSets } from "../batch/claims.js";
import { BatchVerifier } from "../batch/verifier.js";
import { standardDst } from "../input/dst.js";
import { createPopScheme } from "../schemes/pop-scheme.js";
import { createScheme, type SchemeContext } from "../schemes/scheme.js";
import type { Group, GroupName, Variant } from "../types.js";
import { createGt, gtOne } from "../values/gt.js";
import { EnginePoint, engineValue } from "../values/point.js";
import { secretOf } from "../values/secret-key.js";
import type { Equation } from "./equation.js";

export function createVariant<P extends GroupName, S extends GroupName>(
  equation: Equation<P, S>,
  Public: Group<P>,
  Signature: Group<S>,
): Variant<P, S> {
  const { engine, keys, signatures } = equation;
  const context: SchemeContext<P, S> = { equation, variant: () => variant };
  const dst = Object.freeze({
    message: standardDst("SIG", Signature.name, "POP"),
    proofOfPossession: standardDst("POP", Signature.name, "POP"),
  });

  const variant: Variant<P, S> = {
    name: equation.keysInG1 ? "min-pk" : "min-sig",
    Public,
    Signature,
    dst,
    basic: Object.freeze(createScheme(context, "basic", standardDst("SIG", Signature.name, "NUL"))),
    aug: Object.freeze(createScheme(context, "aug", standardDst("SIG", Signature.name, "AUG"))),
    pop: createPopScheme(context, dst.message, dst.proofOfPossession),

    // SkToPk (draft-06, 2.4).
    publicKey: (secretKey) =>
      new EnginePoint(keys, keys.engine.multiplySecret(keys.engine.generator, secretOf(secretKey)), false),

    sign(secretKey, hashed) {
      const secret = secretOf(secretKey);
      signatures.checkType(hashed, "hashed");
      const point = orThrow(signatures.read(hashed), "hashed");
      if (point.isIdentity()) throw new BlsError("BAD_ARGUMENT", "the identity is not a hashed message");
      return signatures.wrap(signatures.engine.multiplySecret(engineValue(point), secret));
    },

    verify(publicKey, hashed, signature) {
      keys.checkType(publicKey, "publicKey");
      signatures.checkType(hashed, "hashed");
      signatures.checkType(signature, "signature");
      const key = keys.readKey(publicKey);
      if (key instanceof Rejection) return false;
      const message = signatures.read(hashed);
      if (message instanceof Rejection || message.isIdentity()) return false;
      const point = signatures.read(signature);
      if (point instanceof Rejection) return false;
      return equation.holds([{ key: engineValue(key), hashed: engineValue(message) }], engineValue(point));
    },

    batchVerify(publicKeys, hashed, list, options) {
      const verifier = new BatchVerifier(equation, undefined, options);
      keys.checkTypes(publicKeys, "publicKeys");
      signatures.checkTypes(hashed, "hashed");
      signatures.checkTypes(list, "signatures");
      if (publicKeys.length !== hashed.length || hashed.length !== list.length) return false;
      const claims = readHashedSets(equation, publicKeys, hashed, list);
      return claims !== undefined && verifier.verifyAll(claims);
    },

    pairing(publicKey, signature) {
      keys.checkType(publicKey, "publicKey");
      signatures.checkType(signature, "signature");
      const key = orThrow(keys.read(publicKey), "publicKey");
      const point = orThrow(signatures.read(signature), "signature");
      if (key.isIdentity() || point.isIdentity()) return createGt(engine, gtOne());
      return createGt(engine, engine.pairingProduct([equation.pair(engineValue(key), engineValue(point))]));
    },
  };
  return Object.freeze(variant);
}
