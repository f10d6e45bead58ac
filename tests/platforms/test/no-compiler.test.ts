import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { copyRepository, emptyProject, signAndVerify } from "../support/folders.js";
import { startRegistry } from "../support/registry.js";
import { run } from "../support/shell.js";

const NO_COMPILER = { CXX: "false" };

let copy: string;

beforeAll(async () => {
  copy = await copyRepository("no-compiler");
  await run(copy, "pnpm", ["install", "--frozen-lockfile"], NO_COMPILER);
  await run(copy, "pnpm", ["tarballs"], NO_COMPILER);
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
