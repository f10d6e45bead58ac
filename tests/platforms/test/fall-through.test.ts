import { expect, test } from "vitest";
import { installationWithout } from "../support/folders.js";
import { resultOf, run } from "../support/shell.js";

/** Loads `@bls/auto` in a copy of the installation from which `removed` packages are gone. */
async function loadWithout(name: string, removed: RegExp, prelude = "") {
  const project = installationWithout(name, removed);
  const script = `
    ${prelude}
    const { load, SecretKey } = await import("@bls/auto");
    const { backend, minPk: { pop } } = await load();
    const key = SecretKey.random();
    const works = pop.popVerify(pop.publicKey(key), pop.popProve(key));
    const insisted = await load({ backend: "blst" }).catch(({ code, message }) => ({ code, message }));
    console.log("RESULT", JSON.stringify({ ...backend, works, insisted }));`;
  return resultOf(await run(project, process.execPath, ["--input-type=module", "-e", script]));
}

const unavailable = (cause: string) => ({
  code: "BACKEND_UNAVAILABLE",
  message: expect.stringContaining(cause),
});

test("a missing native binary", async () => {
  expect(await loadWithout("no-binary", /^@chainsafe\/blst-/)).toMatchObject({
    name: "mcl",
    works: true,
    passedOver: [{ name: "blst", reason: expect.stringContaining("native binary") }],
    insisted: unavailable("@chainsafe/blst"),
  });
});

test("optional dependencies left out", async () => {
  const result = await loadWithout("no-optional", /blst/);
  expect(result).toMatchObject({ name: "mcl", works: true, insisted: unavailable("install @bls/blst") });
});

test("a list falls through in the pool as it does in @bls/auto", async () => {
  const script = `
    import { load } from "@bls/auto";
    import { createPool } from "@bls/pool";
    const backend = ["simd", "blst", "noble", "mcl"];
    const pool = await createPool({ backend, kernel: "wasm", workers: 1 });
    const none = await createPool({ backend: ["simd", "blst"] }).catch(({ code, message }) => ({ code, message }));
    console.log("RESULT", JSON.stringify({ auto: (await load({ backend })).backend, pool, none }));`;
  const project = installationWithout("list", /^@bls\/simd$|^@chainsafe\/blst-/);
  const passedOver = [
    { name: "simd", reason: expect.stringContaining("install @bls/simd") },
    { name: "blst", reason: expect.stringContaining("native binary") },
  ];
  expect(resultOf(await run(project, process.execPath, ["--input-type=module", "-e", script]))).toMatchObject(
    {
      auto: { name: "noble", passedOver },
      pool: { backend: "noble", passedOver },
      none: {
        code: "BACKEND_UNAVAILABLE",
        message: expect.stringMatching(/install @bls\/simd.*native binary/),
      },
    },
  );
});

test("no WebAssembly", async () => {
  expect(await loadWithout("no-wasm", /^$/, "delete globalThis.WebAssembly;")).toMatchObject({
    name: "noble",
    works: true,
    passedOver: [{ name: "blst" }, { name: "mcl", reason: expect.stringContaining("no WebAssembly") }],
    insisted: unavailable("no WebAssembly"),
  });
});
