import * as auto from "@bls/auto";
import * as conformance from "@bls/conformance";
import * as pool from "@bls/pool";
import { checkBackends, checkPool } from "./checks.js";

const modules = { auto, conformance, pool };
console.log("RESULT", JSON.stringify({ ...(await checkBackends(modules)), ...(await checkPool(modules)) }));
