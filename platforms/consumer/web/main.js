import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as keys from "@bls/keys";
import * as pool from "@bls/pool";
import * as threshold from "@bls/threshold";
import { checkBackends, checkPool } from "../checks.js";

const modules = { auto, conformance, keys, threshold, pool };
globalThis.checkBackends = () => checkBackends(modules);
globalThis.checkPool = (options, disturb) => checkPool(modules, options, disturb);
