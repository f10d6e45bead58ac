import type { Importer } from "./candidates.js";

export const importBlst: Importer = () => import("@bls/blst");

// Not a literal, so that a bundler leaves the package beside its addons.
const SIMD = "@bls/simd";
export const importSimd: Importer = () => import(/* webpackIgnore: true */ /* @vite-ignore */ SIMD);
