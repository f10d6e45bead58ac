export { createBls } from "./bls.js";
export { GROUP_ORDER, LIMITS } from "./constants.js";
export type * from "./engine/types.js";
export { BlsError, type BlsErrorCode, type BlsErrorCodes } from "./errors.js";
export { SecretKey } from "./secret-key.js";
export type * from "./types.js";
