export type * from "@bls/api";
export { BlsError, GROUP_ORDER, LIMITS, SecretKey } from "@bls/api";
export type { BackendName, KernelName } from "./candidates.js";
export { type AutoBls, type LoadOptions, load, type PassedOver } from "./load.js";
