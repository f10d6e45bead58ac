// What install.js does with the tarballs. readme-install.test.ts runs its build too.
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyProject, scratch, signAndVerify } from "../support/folders.js";
import { packedClone } from "../support/packed-clone.js";
import { run } from "../support/shell.js";

const clone = packedClone("packed clone");
const QUICK = { npm_config_prefer_offline: "true", npm_config_audit: "false" };

const install = (project: string, names: string[], from = clone): Promise<string> =>
  run(project, process.execPath, [join(from, "install.js"), "--no-build", ...names], QUICK);
const installed = (project: string): string[] => readdirSync(join(project, "node_modules/@bls"));
const readJson = (file: string) => JSON.parse(readFileSync(file, "utf8"));

test("it adds what a package depends on, but no optional peer, and a later run adds more", async () => {
  const project = mkdtempSync(join(scratch, "no-manifest-"));
  await install(project, ["auto"]);
  expect(installed(project)).toEqual(["api", "auto", "blst", "mcl", "noble"]);
  expect(await signAndVerify(project, "@bls/auto")).toBe("blst true\n");
  await install(project, ["@bls/simd"]);
  expect(installed(project)).toEqual(["api", "auto", "blst", "mcl", "noble", "simd"]);
  expect(await signAndVerify(project, "@bls/simd")).toMatch(/^simd \w+ true\n$/);
});

test("a later run renews what an earlier one installed, under an alias too", async () => {
  const [project, changing] = [emptyProject("renewed"), packedClone("changing clone")];
  const name = readdirSync(join(changing, "tarballs")).find((entry) => entry.startsWith("bls-noble-"));
  const tarball = join(changing, "tarballs", name);
  await install(project, ["noble"], changing);
  await run(project, "npm", ["install", "--save-dev", `alias@file:${tarball}`], QUICK);

  // The same version with other contents, as after a `git pull`.
  await run(changing, "tar", ["xzf", tarball]);
  writeFileSync(join(changing, "package/added.txt"), "");
  await run(changing, "tar", ["czf", tarball, "package"]);
  await install(project, ["ox"], changing);
  for (const folder of ["@bls/noble", "alias"])
    expect(readdirSync(join(project, "node_modules", folder))).toContain("added.txt");
  expect(Object.keys(readJson(join(project, "package.json")).devDependencies)).toEqual(["alias"]);
});

test("in a pnpm workspace it changes nothing, and its instructions work", async () => {
  const root = emptyProject("pnpm-workspace");
  const project = join(root, "app");
  mkdirSync(project);
  writeFileSync(join(root, "pnpm-workspace.yaml"), "packages:\n  - app\n");
  writeFileSync(join(project, "package.json"), '\uFEFF{ "name": "app" }');
  const { message } = await install(project, ["auto"]).then(
    () => expect.unreachable(),
    (error) => error,
  );
  expect(readdirSync(project)).toEqual(["package.json"]);

  const [, file, lines, command] = /Add these lines to (.*?\.yaml).*?\n\n(.*?)\n\n.*?^(pnpm add .*?)$/ms.exec(
    message,
  );
  appendFileSync(file, `${lines}\n`);
  await run(project, "sh", ["-c", command], QUICK);
  expect(await signAndVerify(project, "@bls/auto")).toBe("blst true\n");
});

test.each([
  ["yarn.lock", "", /uses yarn.*"resolutions": \{.*yarn add/s],
  ["bun.lock", "", /uses bun.*"overrides": \{.*bun add/s],
  ["package.json", '{ "packageManager": "pnpm@10.0.0" }', /uses pnpm/],
  ["package.json", "{", /cannot read .*package\.json as JSON/],
])("it does not run npm beside a %s of %j", async (file, content, message) => {
  const project = mkdtempSync(join(scratch, "other-manager-"));
  writeFileSync(join(project, file), content);
  await expect(install(project, ["noble"])).rejects.toThrow(message);
  expect(readdirSync(project)).toEqual([file]);
});

test("a mistake gets an error that says what to do, and changes nothing", async () => {
  const project = mkdtempSync(join(scratch, "mistakes-"));
  await expect(install(project, ["auto", "nobel"])).rejects.toThrow(/no package "nobel".* are api, auto, /);
  await expect(install(project, ["--all"])).rejects.toThrow(/Unknown option '--all'.*Usage: /s);
  await expect(install(join(clone, "packages"), [])).rejects.toThrow("in your own project's folder");
  const unbuilt = packedClone("unbuilt clone");
  rmSync(join(unbuilt, "tarballs"), { recursive: true });
  await expect(install(project, [], unbuilt)).rejects.toThrow("run this without --no-build");
  expect(readdirSync(project)).toEqual([]);
});
