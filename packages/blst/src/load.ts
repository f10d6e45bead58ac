import type { Bls } from "@bls/api";
import { createBls, loadOnce } from "@bls/api/engine";
import { createEngine } from "./engine.js";

export const load: () => Promise<Bls> = /* @__PURE__ */ loadOnce("blst", async () =>
  createBls(await createEngine()),
);
