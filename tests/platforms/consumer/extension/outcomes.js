import { runConformance } from "@bls/conformance";
import { KNOWN_ANSWERS } from "../checks.js";

export const settle = (promise) => promise.catch(({ code, message }) => ({ code, message }));

/** The name of the backend if it works, or its error. */
export const check = (loading) =>
  settle(
    loading.then(
      async (bls) => (await runConformance(bls, { filter: KNOWN_ANSWERS })).ok && bls.backend.name,
    ),
  );
