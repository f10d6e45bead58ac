import type { Scheme, SignatureSet, Variant } from "@bls/api";
import { load } from "@bls/auto";
import { createKeyCache } from "./key-cache.js";
import type { Batch, Loaded, Reply, Request, Setup } from "./protocol.js";

async function createJudge(setup: Setup): Promise<{ loaded: Loaded; findInvalid(batch: Batch): number[] }> {
  const bls = await load({ backend: setup.backend, kernel: setup.kernel });
  const variant: Variant = setup.variant === "min-pk" ? bls.minPk : bls.minSig;
  const { Public, Signature } = variant;
  const standard: Scheme = variant[setup.scheme];
  const scheme = setup.dst === undefined ? standard : standard.withDst(setup.dst);
  const keyOf = createKeyCache(Public, setup.cachedKeys);
  return {
    loaded: { backend: bls.backend.name, kernel: bls.backend.kernel },
    findInvalid({ publicKeys, signatures, messages, messageIndices }) {
      const sets = messageIndices.map(
        (messageIndex, i): SignatureSet => ({
          // The identity stands in for a bad key: it is refused without a second decoding.
          publicKey: keyOf(publicKeys.subarray(i * Public.size, (i + 1) * Public.size)) ?? Public.identity,
          message: messages[messageIndex] as Uint8Array,
          signature: signatures.subarray(i * Signature.size, (i + 1) * Signature.size),
        }),
      );
      // Most batches are clean, and one equation is the quickest way to learn that.
      if (scheme.batchVerify(sets)) return [];
      return sets.length === 1 ? [0] : scheme.findInvalid(sets);
    },
  };
}

/** A worker's answer to each request. An exception becomes a fault, never a verdict. */
export function createResponder(): (request: Request) => Promise<Reply> {
  let judge: Awaited<ReturnType<typeof createJudge>>;
  return async (request) => {
    try {
      if (request.type === "batch") return { type: "verdicts", invalid: judge.findInvalid(request) };
      judge = await createJudge(request);
      return { type: "ready", ...judge.loaded };
    } catch (error) {
      const { message = String(error), code } = Object(error) as { message?: string; code?: string };
      return { type: "fault", message, code };
    }
  };
}
