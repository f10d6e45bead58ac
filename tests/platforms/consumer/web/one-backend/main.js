import * as pool from "@bls/pool";
import * as simd from "@bls/simd";
import { checkPool } from "../../checks.js";

const createWorker = () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
globalThis.checkPool = () => checkPool({ auto: simd, pool }, { backend: "simd", createWorker });
