export { BlsError } from "@bls/api";
export { type Combined, combinePartials } from "./combine.js";
export { findInvalidPartials, recoverSignature, signPartial } from "./partials.js";
export { decodePublicFile, encodePublicFile, type PublicFile } from "./public-file.js";
export { recoverSecretKey, sharePublicKey, splitSecretKey, verifyShare } from "./shares.js";
export type { CommitmentOptions, PartialSignature, Share, Split } from "./types.js";
