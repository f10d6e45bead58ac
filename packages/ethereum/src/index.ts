export { ethAggregatePublicKeys, ethFastAggregateVerify } from "./aggregates.js";
export { type DepositDescription, describeDeposit } from "./deposits/describe.js";
export { type DepositOptions, findInvalidDeposits, type InvalidDeposit } from "./deposits/find-invalid.js";
export type { Deposit, DepositProblem } from "./deposits/types.js";
export { decodeEip2537, encodeEip2537 } from "./eip2537.js";
export { type BlockHeader, blockRoot, computeDomain, signingRoot } from "./roots.js";
export { type SyncAggregate, type SyncCommittee, verifySyncAggregate } from "./sync-aggregate.js";
