// The README's install, as it is written, from a clone that was never built. Then the docs' programs on it.
import { readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pages, programs } from "../../test/manual.js";
import { copyRepository, emptyProject, runDocumentedSession } from "../support/folders.js";
import { REPOSITORY, run } from "../support/shell.js";

const project = emptyProject("by-the-readme");

let output: string;

beforeAll(async () => {
  const [, command] = /^```sh\n(.*?)^```/ms.exec(pages[0].text);
  const script = command.replaceAll("/path/to/clone", await copyRepository("readme-source"));
  output = await run(project, "bash", ["-c", script], { CXX: "false", npm_config_ignore_scripts: "true" });
  // The one library of someone else's that a program needs.
  await run(project, "npm", ["install", "--no-audit", "ox@1.8"]);
});

test("it gives every package under its own name", () => {
  const names = [...readdirSync(join(REPOSITORY, "packages")), "conformance"];
  expect(readdirSync(join(project, "node_modules/@bls")).sort()).toEqual(names.sort());
});

test("it says which native addons @bls/simd has", () => {
  const files = readdirSync(join(project, "node_modules/@bls/simd"), { recursive: true, encoding: "utf8" });
  const addons = files.filter((path) => path.endsWith(".node")).map((path) => basename(path));
  expect(output).toContain(
    addons.length > 0
      ? `holds these native addons: ${addons.sort().join(", ")}.`
      : "holds no native addon, so it will run only its wasm kernel",
  );
});

test("no page sends its reader to the registry for our packages", () => {
  expect(
    pages.filter(({ text }) => /npm (install|add|i) .*@bls\//.test(text)).map(({ path }) => path),
  ).toEqual([]);
});

test.for(programs)("$name", async ({ code, prints }) => {
  writeFileSync(join(project, "program.mjs"), code);
  const output = await run(project, process.execPath, ["program.mjs"], { NO_COLOR: "1" });
  expect(output.trimEnd().split("\n")).toEqual(prints);
});

test("the bls command does what its manual shows", async () => {
  const { output, documented } = await runDocumentedSession(project);
  expect(output).toBe(documented);
});
