import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { createPool } from "@bls/pool";
import { expect, onTestFinished, test } from "vitest";
import { makeSets, verifyEach } from "./sets.js";

const fromPool = createRequire(import.meta.url);
const fromAuto = createRequire(fromPool.resolve("@bls/auto"));

/** `options` is what the worker's script gives to `load`, whatever the pool asks for. */
function workerOn(backend: string, options = {}) {
  const [serve, own] = [fromPool.resolve("@bls/pool/serve"), fromAuto.resolve(`@bls/${backend}`)].map(
    (file) => JSON.stringify(file),
  );
  const script = `require(${serve}).servePool(() => require(${own}).load(${JSON.stringify(options)}))`;
  return { workers: 1, createWorker: () => new Worker(script, { eval: true }) };
}

test.each([undefined, "mcl", ["simd", "mcl"]])(
  "a worker with only mcl serves backend: %j",
  async (backend) => {
    const pool = await createPool({ ...workerOn("mcl"), backend });
    onTestFinished(() => pool.close());
    expect(pool).toMatchObject({ backend: "mcl", passedOver: [] });
    expect(
      await Promise.all(
        verifyEach(
          pool,
          makeSets(3, (i) => i === 1),
        ),
      ),
    ).toEqual([true, false, true]);
  },
);

test.each([
  [{ ...workerOn("mcl"), backend: "blst" }, "the pool asked for blst, but its worker loads mcl"],
  [
    { ...workerOn("simd", { kernel: "wasm" }), backend: "simd", kernel: "avx2" },
    "the pool asked for avx2, but its worker loads wasm",
  ],
])("and is refused where the pool insists on something else", (options, message) =>
  expect(createPool(options)).rejects.toMatchObject({ code: "BACKEND_UNAVAILABLE", message }),
);

test.each([[[]], [["mcl", "herumi"]]])("refuses backend: %j", (backend) =>
  expect(createPool({ backend })).rejects.toMatchObject({ code: "BAD_ARGUMENT" }),
);
