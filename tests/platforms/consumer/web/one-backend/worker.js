import { servePool } from "@bls/pool/serve";
import { load } from "@bls/simd";

servePool(load);
