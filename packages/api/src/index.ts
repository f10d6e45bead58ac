export { GROUP_ORDER, LIMITS } from "./base/constants.js";
export { BlsError, type BlsErrorCode, type BlsErrorCodes } from "./base/errors.js";
export type * from "./base/types.js";
export { createBls } from "./bls.js";
export type * from "./engine/types.js";
export type * from "./schemes/types.js";
export { SecretKey } from "./values/secret-key.js";
