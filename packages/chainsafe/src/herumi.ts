import { herumi, init } from "./dialects/herumi.js";
import type * as types from "./types.js";

await init();

export * from "./constants.js";
export { destroy, init } from "./dialects/herumi.js";

export const bls: types.IBls = herumi;
export default bls;

export const { SecretKey, PublicKey, Signature } = bls;
export type SecretKey = types.SecretKey;
export type PublicKey = types.PublicKey;
export type Signature = types.Signature;
