import type { Importer } from "./candidates.js";

export const importBlst: Importer = () => import("@bls/blst");
