import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { copyRepository, emptyProject, signAndVerify } from "../support/folders.js";
import { copyNativeBuilds } from "../support/native-builds.js";
import { startRegistry } from "../support/registry.js";
import { run } from "../support/shell.js";

const NO_COMPILER = { CXX: "false" };

let copy: string;
let packing: string;

beforeAll(async () => {
  copy = await copyRepository("no-compiler");
  await run(copy, "pnpm", ["install", "--frozen-lockfile"], NO_COMPILER);
  packing = await run(copy, "pnpm", ["tarballs"], NO_COMPILER);
});

test("`pnpm tarballs` says which addons it could not build", () => {
  for (const platform of ["linux-x64", "win32-x64"])
    expect(packing).toContain(`native kernels were skipped for ${platform}: there is no C++20 compiler`);
});

test("@bls/simd installs from `pnpm tarballs`, and runs on wasm", async () => {
  const project = emptyProject("no-compiler-consumer");
  const files = readdirSync(join(copy, "tarballs"))
    .filter((name) => /^bls-(api|noble|mcl|blst|simd)-/.test(name))
    .map((name) => join(copy, "tarballs", name));
  await run(project, "npm", ["install", "--no-audit", ...files], NO_COMPILER);
  expect(await signAndVerify(project, "@bls/simd")).toBe("simd wasm true\n");
});

test("pnpm release refuses", async () => {
  const registry = await startRegistry("no-compiler");
  await registry.configure(copy);
  await expect(run(copy, "pnpm", ["release"], NO_COMPILER)).rejects.toThrow("no C++20 compiler");
  expect(await registry.listing("api")).toBeUndefined();
});

test("a build follows the compilers of the moment, whatever turbo has cached", async () => {
  const addons = () => readdirSync(join(copy, "packages/simd/prebuilds")).sort();
  copyNativeBuilds(copy);
  await run(copy, "pnpm", ["build"]);
  expect(addons()).toEqual(["linux-x64-avx2.node", "linux-x64-ifma.node"]);
  await run(copy, "pnpm", ["build"], NO_COMPILER);
  expect(addons()).toEqual([]);
});
