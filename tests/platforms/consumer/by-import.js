import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as keys from "@bls/keys";
import * as pool from "@bls/pool";
import * as simd from "@bls/simd";
import * as threshold from "@bls/threshold";
import { checkBackends, checkKernels, checkPool } from "./checks.js";

const modules = { auto, conformance, keys, threshold, pool, simd };
const result = { ...(await checkBackends(modules)), ...(await checkPool(modules)) };
console.log("RESULT", JSON.stringify({ ...result, simd: await checkKernels(modules) }));
