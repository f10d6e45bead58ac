// The short checks, for where the question is what loads.
import * as auto from "@bls/auto";
import { runConformance } from "@bls/conformance";
import * as pool from "@bls/pool";
import * as simd from "@bls/simd";
import { checkPool, KNOWN_ANSWERS } from "./checks.js";

async function summarize(bls) {
  const { name, kernel, passedOver } = bls.backend;
  const { ok } = await runConformance(bls, { filter: KNOWN_ANSWERS });
  return { name, kernel, passedOver, ok };
}

async function verifyInPool(options) {
  return checkPool({ auto, pool }, { workers: 1, ...options }).catch(({ code, message }) => ({
    code,
    message,
  }));
}

export async function checkLoading(poolOptions = {}) {
  return {
    auto: await summarize(await auto.load()),
    simd: await summarize(await simd.load()),
    simdByName: (await auto.load({ backend: "simd" })).backend.kernel,
    pool: await verifyInPool(poolOptions),
    simdPool: await verifyInPool({ ...poolOptions, backend: "simd" }),
  };
}
