import { backendReady } from "./core/choice.js";
import { blstNative } from "./dialects/blst-native.js";
import type * as types from "./types.js";

await backendReady();

export * from "./constants.js";

export const bls: types.IBls = blstNative;
export default bls;

export const { SecretKey, PublicKey, Signature } = bls;
export type SecretKey = types.SecretKey;
export type PublicKey = types.PublicKey;
export type Signature = types.Signature;
