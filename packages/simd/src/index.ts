export type * from "@bls/api";
export { BlsError, GROUP_ORDER, LIMITS, SecretKey } from "@bls/api";
export { load } from "./load.js";
export { setThreads } from "./threads.js";
