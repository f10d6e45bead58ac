import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { consumer, requireTool, runDocumentedSession, tarballs, tool } from "../support/folders.js";
import { REPOSITORY, run } from "../support/shell.js";

test.each(readdirSync(tarballs))("%s", async (name) => {
  const tarball = join(tarballs, name);
  const files = (await run(tarballs, "tar", ["tzf", tarball])).split("\n");
  expect(files).toEqual(expect.arrayContaining(["package/README.md", "package/LICENSE"]));
  await run(tarballs, tool("publint"), ["run", tarball, "--strict"]);
  expect(files.includes("package/prebuilds/linux-x64.node")).toBe(name.startsWith("bls-simd"));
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

test("@bls/noble adds at most 14 kB to noble, minified and gzipped", () => {
  const kilobytes = (contents: string): number => {
    const options = {
      stdin: { contents, resolveDir: consumer },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    };
    return (
      gzipSync(requireTool("esbuild").buildSync(options).outputFiles[0].contents, { level: 9 }).length / 1000
    );
  };
  const sizes = {
    "@noble/curves": kilobytes('export { bls12_381 } from "@noble/curves/bls12-381.js"'),
    "@bls/noble": kilobytes('export * from "@bls/noble"'),
    "@bls/mcl": kilobytes('export * from "@bls/mcl"'),
  };
  console.log("kB, minified and gzipped:", sizes);
  expect(sizes["@bls/noble"] - sizes["@noble/curves"]).toBeLessThanOrEqual(14);
});

test("the bls command does what its manual shows", async () => {
  const { output, documented } = await runDocumentedSession(consumer);
  expect(output).toBe(documented);
});
