export type * from "@bls/api";
export { BlsError, GROUP_ORDER, LIMITS, SecretKey } from "@bls/api";
export { load, loadSync } from "./load.js";
