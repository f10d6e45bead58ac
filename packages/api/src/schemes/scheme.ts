import { concatBytes } from "@noble/hashes/utils.js";
import { contentId } from "../base/bytes.js";
import { BlsError } from "../base/errors.js";
import { orThrow, Rejection } from "../base/rejection.js";
import { checkSets, readSets } from "../batch/claims.js";
import { BatchVerifier } from "../batch/verifier.js";
import { checkBytes, checkMessages } from "../input/arguments.js";
import { copyDst } from "../input/dst.js";
import type { Dst, GroupName, Input, Point, Scheme, SchemeName, Variant } from "../types.js";
import { type EnginePoint, engineValue } from "../values/point.js";
import { secretOf } from "../values/secret-key.js";
import type { Equation } from "../variant/equation.js";
import { Core } from "./core.js";

/** What the three schemes of a variant share. */
export interface SchemeContext<P extends GroupName, S extends GroupName> {
  readonly equation: Equation<P, S>;
  variant(): Variant<P, S>;
}

/** CoreVerify (draft-06, 2.7) on a caller's key and signature. The message may depend on the key. */
export function verifyInputs<P extends GroupName, S extends GroupName>(
  core: Core<P, S>,
  publicKey: Input<P>,
  messageFor: (key: EnginePoint<P>) => Uint8Array,
  signature: Input<S>,
): boolean {
  const { keys, signatures } = core.equation;
  keys.checkType(publicKey, "publicKey");
  signatures.checkType(signature, "signature");
  const key = keys.readKey(publicKey);
  if (key instanceof Rejection) return false;
  const point = signatures.read(signature);
  // The identity cannot pass: the pairing of two other points of the subgroups is never 1.
  if (point instanceof Rejection || point.isIdentity()) return false;
  return core.verify(engineValue(key), messageFor(key), engineValue(point));
}

/** Basic (draft-06, 3.1), Aug (3.2) and the part of PoP (3.3) that they have too. Not yet frozen. */
export function createScheme<P extends GroupName, S extends GroupName>(
  context: SchemeContext<P, S>,
  name: SchemeName,
  dst: Dst,
): Scheme<P, S> {
  const core = new Core(context.equation, dst);
  const ownDst = copyDst(dst);
  const { keys, signatures } = context.equation;
  const augmented = name === "aug";
  const signedBytes = (key: Point<P>, message: Uint8Array): Uint8Array =>
    augmented ? concatBytes(key.toBytes(), message) : message;

  const scheme: Scheme<P, S> = {
    name,
    get variant() {
      return context.variant();
    },
    get dst() {
      return copyDst(ownDst);
    },
    withDst: (other) => Object.freeze(createScheme(context, name, other)),
    publicKey: (secretKey) => context.variant().publicKey(secretKey),

    keyValidate(publicKey) {
      keys.checkType(publicKey, "publicKey");
      const key = keys.readKey(publicKey);
      if (key instanceof Rejection) return false;
      // A point that the caller made may have come from `decodeUnchecked`.
      return key !== publicKey || keys.engine.inSubgroup(engineValue(key));
    },

    signer(secretKey) {
      const publicKey = scheme.publicKey(secretKey);
      return Object.freeze({
        publicKey,
        sign(message: Uint8Array) {
          checkBytes(message, "message");
          return core.sign(secretKey, signedBytes(publicKey, message));
        },
      });
    },

    sign(secretKey, message) {
      secretOf(secretKey);
      checkBytes(message, "message");
      return augmented ? scheme.signer(secretKey).sign(message) : core.sign(secretKey, message);
    },

    verify(publicKey, message, signature) {
      checkBytes(message, "message");
      return verifyInputs(core, publicKey, (key) => signedBytes(key, message), signature);
    },

    // Aggregate (draft-06, 2.8). DEVIATION: each encoded signature also gets a subgroup check.
    aggregate(list) {
      signatures.checkTypes(list, "signatures");
      if (list.length === 0) throw new BlsError("EMPTY_INPUT", "there are no signatures to aggregate");
      return signatures.wrap(
        signatures.engine.sum(orThrow(signatures.readAll(list, "points"), "signatures")),
      );
    },

    aggregateVerify(publicKeys, messages, signature) {
      keys.checkTypes(publicKeys, "publicKeys");
      checkMessages(messages);
      signatures.checkType(signature, "signature");
      if (publicKeys.length === 0 || publicKeys.length !== messages.length) return false;
      // SECURITY: distinct messages are Basic's only defence against a rogue key (3.1.1).
      if (name === "basic" && new Set(messages.map(contentId)).size < messages.length) return false;
      const point = signatures.read(signature);
      if (point instanceof Rejection) return false;
      const values = keys.readAll(publicKeys, "keys");
      if (values instanceof Rejection) return false;
      const signed = messages.map((message, i) => signedBytes(keys.wrap(values[i]), message));
      return core.aggregateVerify(values, signed, point);
    },

    batchVerify(sets, options) {
      const verifier = new BatchVerifier(core.equation, core, options);
      checkSets(keys.name, signatures.name, sets);
      const { claims, malformed } = readSets(core.equation, sets, { augmented });
      return malformed.length === 0 && verifier.verifyAll(claims);
    },

    findInvalid(sets, options) {
      const verifier = new BatchVerifier(core.equation, core, options);
      checkSets(keys.name, signatures.name, sets);
      const { claims, malformed } = readSets(core.equation, sets, { augmented });
      return malformed.concat(verifier.findInvalid(claims)).sort((a, b) => a - b);
    },
  };
  return scheme;
}
