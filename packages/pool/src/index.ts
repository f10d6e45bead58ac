export { BlsError } from "@bls/api";
export { createPool } from "./pool.js";
export type { CallOptions, Pool, PoolLimits, PoolOptions } from "./types.js";
