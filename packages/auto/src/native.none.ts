// Chosen by export conditions where there are no native addons, so that a bundler never sees one.
import { BlsError } from "@bls/api";
import type { Importer } from "./candidates.js";

function unavailable(name: string): Importer {
  const message = `the ${name} backend cannot load: this runtime or bundle has no native addons`;
  return () => Promise.reject(new BlsError("BACKEND_UNAVAILABLE", message));
}

export const importBlst: Importer = /* @__PURE__ */ unavailable("blst");
export const importSimd: Importer = /* @__PURE__ */ unavailable("simd");
