import { BlsError, type GroupName, type Input, type Point, type Scheme, type Variant } from "@bls/api";
import {
  checkBytes,
  checkInput,
  checkList,
  checkObject,
  findFailures,
  isPoint,
  WeightSource,
  weightScalars,
} from "@bls/api/internal";
import { concatBytes } from "@noble/curves/utils.js";
import { checkIndex, isIndex, readCommitments, takeQuorum } from "./arguments.js";
import { lagrangeAtZero, weightedPowers } from "./polynomial.js";
import type { PartialSignature, Share } from "./types.js";

/** In Aug, every share signs under the group's key, and not under its own. */
function signedBytes(scheme: Scheme, groupKey: Point, message: Uint8Array): Uint8Array {
  checkBytes(message, "message");
  return scheme.name === "aug" ? concatBytes(groupKey.toBytes(), message) : message;
}

/** In Basic and PoP this is `scheme.sign` with the share. Aug needs it, for the group's `publicKey`. */
export function signPartial<P extends GroupName, S extends GroupName>(
  scheme: Scheme<P, S>,
  publicKey: Input<P>,
  share: Share,
  message: Uint8Array,
): { index: number; signature: Point<S> } {
  checkObject(share, "share");
  checkIndex(share.index);
  const { Public, basic } = scheme.variant;
  checkInput(publicKey, Public.name, "publicKey");
  const [groupKey] = readCommitments(Public, [publicKey]);
  const signature = basic.withDst(scheme.dst).sign(share.secretKey, signedBytes(scheme, groupKey, message));
  return { index: share.index, signature };
}

/**
 * The positions in `partials` of those that are wrong, ascending. If all are right, it takes one
 * pairing check and never derives a share's public key.
 */
export function findInvalidPartials<P extends GroupName, S extends GroupName>(
  scheme: Scheme<P, S>,
  commitments: readonly Input<P>[],
  message: Uint8Array,
  partials: readonly PartialSignature<S>[],
): number[] {
  const { variant } = scheme;
  const { Public, Signature } = variant;
  const points = readCommitments(Public, commitments);
  const hashed = Signature.hash(signedBytes(scheme, points[0], message), scheme.dst);
  checkList(partials, "partials");

  const malformed: number[] = [];
  const candidates: { position: number; index: number; point: Point<S> }[] = [];
  for (const [position, partial] of partials.entries()) {
    checkObject(partial, "each of partials");
    const { index, signature } = partial;
    if (typeof index !== "number") throw new BlsError("BAD_ARGUMENT", "a partial's index must be a number");
    checkInput(signature, Signature.name, "signature");
    const point = isPoint(signature) ? signature : Signature.tryDecode(signature);
    if (point && !point.isIdentity() && isIndex(index)) candidates.push({ position, index, point });
    else malformed.push(position);
  }

  // SECURITY: as in any batch, fresh secret weights let errors cancel only once in 2^64 tries.
  const source = new WeightSource();
  function holds(run: readonly (typeof candidates)[number][]): boolean {
    const weights = weightScalars(source.draw(run.length), { split: false });
    const key = Public.msm(
      points,
      weightedPowers(
        run.map(({ index }) => index),
        weights,
        points.length,
      ),
    );
    return variant.verify(
      key,
      hashed,
      Signature.msm(
        run.map(({ point }) => point),
        weights,
      ),
    );
  }
  const allHold = candidates.length === 0 || holds(candidates);
  const failures = allHold ? [] : findFailures(candidates, candidates.length, holds);
  return malformed.concat(failures.map(({ position }) => position)).sort((a, b) => a - b);
}

/**
 * The whole key's signature, byte for byte, from the first `threshold` partials. A wrong partial
 * gives a wrong signature: verify the result, and on failure call `findInvalidPartials`.
 */
export function recoverSignature<P extends GroupName, S extends GroupName>(
  variant: Variant<P, S>,
  partials: readonly PartialSignature<S>[],
  threshold: number,
): Point<S> {
  const quorum = takeQuorum(partials, threshold, "partials");
  return variant.Signature.msm(
    quorum.map(({ signature }) => signature),
    lagrangeAtZero(quorum.map(({ index }) => index)),
  );
}
