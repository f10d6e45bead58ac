import type { Bls } from "@bls/api";

export type BackendName = "blst" | "mcl" | "noble" | "simd";

export type Importer = () => Promise<{ load(): Promise<Bls> }>;
