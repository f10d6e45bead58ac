import type { Bls } from "@bls/api";
import { createBls, loadOnce } from "@bls/api/engine";
import { createEngine } from "./engine.js";
import { loadKernel } from "./kernel.js";

export const load: () => Promise<Bls> = /* @__PURE__ */ loadOnce("simd", async () =>
  createBls(await createEngine(loadKernel())),
);
