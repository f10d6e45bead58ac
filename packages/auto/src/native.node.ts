import type { Importer } from "./candidates.js";

// Each `try` tells a bundler that the package may be absent.
export const importBlst: Importer = async () => {
  try {
    return await import("@bls/blst");
  } catch (cause) {
    return Promise.reject(cause);
  }
};

export const importSimd: Importer = async () => {
  try {
    return await import("@bls/simd");
  } catch (cause) {
    return Promise.reject(cause);
  }
};
