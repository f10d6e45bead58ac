import { BlsError } from "../base/errors.js";

/**
 * Makes a backend's `load()`. All calls share one instance. A failure becomes
 * `BACKEND_UNAVAILABLE` and is not remembered, so a later call tries again.
 */
export function loadOnce<T>(name: string, create: () => T | Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= Promise.resolve()
      .then(create)
      .catch((cause: unknown) => {
        loading = undefined;
        const reason = cause instanceof Error ? cause.message : String(cause);
        throw new BlsError("BACKEND_UNAVAILABLE", `the ${name} backend cannot load: ${reason}`, { cause });
      });
    return loading;
  };
}
