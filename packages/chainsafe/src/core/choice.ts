import { type Bls, BlsError } from "@bls/api";
import { inServiceWorker, wrongType } from "@bls/api/internal";
import { load } from "@bls/auto";
import { shared } from "./shared.js";

/**
 * Computes on this backend from now on, for every importer of this package. Keys and signatures stay
 * good. Called before the package's first import, it also keeps the default backend from loading.
 */
export function setBackend(backend: Bls | PromiseLike<Bls>): Promise<void> {
  const state = shared();
  const choice: Promise<void> = Promise.resolve(backend)
    .then((bls) => {
      if (!bls?.minPk?.pop) throw wrongType("backend", "what a backend's load() gives", bls);
      // A slow load must not undo a later choice.
      if (state.pending === choice) state.bls = bls;
    })
    .finally(() => {
      if (state.pending === choice) state.pending = undefined;
    });
  state.pending = choice;
  return choice;
}

/** Here, importing a backend is only half of the remedy that `@bls/auto` names. */
function loadDefault(): Promise<Bls> {
  return load().catch((cause: unknown) => {
    if (!inServiceWorker() || !(cause instanceof BlsError)) throw cause;
    const remedy =
      'import { load } from "@bls/simd" or "@bls/mcl", and first call setBackend(load()) from "@chainsafe/bls/backend"';
    throw new BlsError(cause.code, `a service worker forbids import(), so ${remedy}`, { cause });
  });
}

/** Waits for the user's choice, or loads the default where there is none. */
export async function backendReady(): Promise<void> {
  const state = shared();
  while (state.pending || !state.bls) await (state.pending ?? setBackend(loadDefault()));
}
