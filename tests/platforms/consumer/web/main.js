import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as keys from "@bls/keys";
import * as pool from "@bls/pool";
import * as simd from "@bls/simd";
import * as threshold from "@bls/threshold";
import { checkBackends, checkKernels, checkPool, KNOWN_ANSWERS } from "../checks.js";

const modules = { auto, conformance, keys, threshold, pool, simd };
globalThis.KNOWN_ANSWERS = KNOWN_ANSWERS;
globalThis.checkBackends = (filter) => checkBackends(modules, filter);
globalThis.checkKernels = (filter) => checkKernels(modules, filter);
globalThis.checkPool = (options, disturb) => checkPool(modules, options, disturb);
