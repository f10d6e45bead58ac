export type * from "@bls/api";
export { BlsError, GROUP_ORDER, LIMITS, SecretKey } from "@bls/api";
export type { KernelName } from "./kernel/types.js";
export { type LoadOptions, load, type SimdBls } from "./load.js";
export { setThreads } from "./threads.js";
