import type { Bls } from "@bls/api";
import { createBls, loadOnce } from "@bls/api/engine";
import { createEngine } from "./engine.js";

let instance: Bls | undefined;

/** The instance that `load()` gives, without the wait. */
export function loadSync(): Bls {
  instance ??= createBls(createEngine());
  return instance;
}

export const load: () => Promise<Bls> = /* @__PURE__ */ loadOnce("noble", loadSync);
