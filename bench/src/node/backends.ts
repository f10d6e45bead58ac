import type { Bls } from "@bls/api";

/** The fastest signer is first, and the slowest backend last. */
export const BACKEND_NAMES = ["blst", "simd", "mcl", "noble"];

export async function loadBackend(name: string): Promise<Bls> {
  const backend: { load(): Promise<Bls> } = await import(`@bls/${name}`);
  return backend.load();
}

/** The backends that load here, and why each of the others does not. */
export async function loadBackends(
  names: readonly string[],
): Promise<{ loaded: Bls[]; unavailable: Map<string, string> }> {
  const loaded: Bls[] = [];
  const unavailable = new Map<string, string>();
  for (const name of names) {
    try {
      loaded.push(await loadBackend(name));
    } catch (error) {
      if ((error as { code?: unknown }).code !== "BACKEND_UNAVAILABLE") throw error;
      unavailable.set(name, (error as Error).message);
    }
  }
  return { loaded, unavailable };
}
