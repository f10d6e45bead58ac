export { BlsError } from "@bls/api";
export { findInvalidPartials, recoverSignature, signPartial } from "./partials.js";
export { recoverSecretKey, sharePublicKey, splitSecretKey, verifyShare } from "./shares.js";
export type { CommitmentOptions, PartialSignature, Share, Split } from "./types.js";
