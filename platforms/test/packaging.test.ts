import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { consumer, runDocumentedSession, tarballs, tool } from "../support/folders.js";
import { REPOSITORY, run } from "../support/shell.js";

const SIMD_BINARIES = ["kernel.wasm", "prebuilds/linux-x64-avx2.node", "prebuilds/linux-x64-ifma.node"].map(
  (file) => `package/${file}`,
);

test.each(readdirSync(tarballs))("%s", async (name) => {
  const tarball = join(tarballs, name);
  const files = (await run(tarballs, "tar", ["tzf", tarball])).split("\n");
  expect(files).toEqual(expect.arrayContaining(["package/README.md", "package/LICENSE"]));
  await run(tarballs, tool("publint"), ["run", tarball, "--strict"]);
  const binaries = files.filter((file) => /\.(node|wasm)$/.test(file)).sort();
  expect(binaries).toEqual(name.startsWith("bls-simd") ? SIMD_BINARIES : []);
  if (name.startsWith("bls-cli")) return;
  expect(files).toContain("package/dist/index.d.ts");
  // The packages are ESM, which `require` loads from Node 20.19.
  await run(tarballs, tool("attw"), [tarball, "--profile", "esm-only", "--no-definitely-typed"]);
});

test("the types compile with no @types/node and no skipLibCheck, and hold no `any`", async () => {
  const scope = join(consumer, "node_modules/@bls");
  const names = readdirSync(scope).filter((name) => name !== "cli");
  writeFileSync(
    join(consumer, "types.ts"),
    names.map((name) => `export * as ${name} from "@bls/${name}";`).join("\n"),
  );
  await run(consumer, join(REPOSITORY, "node_modules/.bin/tsc"), [
    "types.ts",
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
  ]);
  const declarations = readdirSync(scope, { recursive: true }).filter((path) =>
    /^\w+\/dist\/.*\.d\.ts$/.test(path),
  );
  const code = (path: string) => readFileSync(join(scope, path), "utf8").replace(/\/\*.*?\*\//gs, "");
  expect(declarations.length).toBeGreaterThan(names.length);
  expect(declarations.filter((path) => /\bany\b/.test(code(path)))).toEqual([]);
});

test("the bls command does what its manual shows", async () => {
  const { output, documented } = await runDocumentedSession(consumer);
  expect(output).toBe(documented);
});
