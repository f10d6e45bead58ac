export type * from "@bls/api";
export { BlsError, GROUP_ORDER, LIMITS, SecretKey } from "@bls/api";
export type { BackendName, KernelName, PassedOver } from "./candidates.js";
export { type AutoBls, type LoadOptions, load } from "./load.js";
