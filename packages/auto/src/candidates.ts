import type { Bls } from "@bls/api";

export type BackendName = "blst" | "mcl" | "noble" | "simd";

/** Repeated from `@bls/simd`, so that these types resolve where it is not installed. */
export type KernelName = "ifma" | "avx2" | "wasm";

export type Importer = () => Promise<{ load(options?: { kernel?: KernelName | undefined }): Promise<Bls> }>;
