import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as pool from "@bls/pool";
import { checkBackends, checkPool } from "../checks.js";

const modules = { auto, conformance, pool };
globalThis.checkBackends = () => checkBackends(modules);
globalThis.checkPool = (options, disturb) => checkPool(modules, options, disturb);
