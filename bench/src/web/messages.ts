import type { Standing } from "@bls/harness";

/** A backend's own bundle. The page's build lists them. */
export interface Bundle {
  readonly name: string;
  readonly file: string;
  readonly gzippedBytes: number;
}

/** What is known of one backend, other than its speed. */
export interface Facts extends Bundle {
  loadMs?: number;
  /** Why it did not load. */
  unavailable?: string;
  conformance?: { readonly ok: boolean; readonly summary: string; readonly failures: readonly string[] };
}

/** All that the worker has found so far. */
export interface Findings {
  step: string;
  facts: Facts[];
  standings: readonly Standing[];
  msLeft: number | undefined;
  isDone: boolean;
}
