import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";

const folder = join(import.meta.dirname, "..");
const subpathsOf = (path: string) =>
  Object.keys(JSON.parse(readFileSync(join(folder, path, "package.json"), "utf8")).exports);
const subpaths = subpathsOf("node_modules/@chainsafe/bls");

/** The original's own plumbing, which takes or gives its engines' objects. */
const PLUMBING = /^(convertTo\w+|friendBuild|aggregateVerify)$/;

function membersOf(start: object): string[] {
  const names = new Set<string>();
  for (
    let each = start;
    each && each !== Object.prototype && each !== Function.prototype;
    each = Object.getPrototypeOf(each)
  )
    for (const name of Object.getOwnPropertyNames(each)) if (!PLUMBING.test(name)) names.add(name);
  return [...names].sort();
}

function shape(value): unknown {
  if (typeof value === "object")
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, shape(item)]));
  if (typeof value !== "function") return value;
  return String(value).startsWith("class")
    ? [value.name, membersOf(value), membersOf(value.prototype)]
    : "function";
}

test("it has the original's subpaths, and one for the backend", () => {
  expect(subpathsOf(".")).toEqual([...subpaths, "./backend", "./package.json"]);
});

test.each(subpaths)("%s has the original's exports", async (subpath) => {
  const [ours, theirs] = await Promise.all(
    ["@bls/chainsafe", "@chainsafe/bls"].map((name) => import(name + subpath.slice(1))),
  );
  expect(shape(ours)).toEqual(shape(theirs));
});

// `require` refuses a module that has a top-level await anywhere in its imports.
test("switchable has no top-level await, and is empty until init", () => {
  const script = `
    const { default: bls, init } = require("@bls/chainsafe/switchable");
    const before = Object.keys(bls).length;
    init("herumi").then(() => console.log(before, bls.implementation, bls.SecretKey.fromKeygen().toPublicKey().toHex().length));`;
  expect(spawnSync(process.execPath, ["-e", script], { cwd: folder, encoding: "utf8" }).stdout).toBe(
    "0 herumi 98\n",
  );
});

test("an unknown implementation is refused", async () => {
  const { init } = await import("@bls/chainsafe/switchable");
  await expect(init("other")).rejects.toThrow("Unsupported implementation - other");
});

test("the compiler takes our types for the original's, and the original's for ours", () => {
  const tsc = join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc");
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
  const { stdout, status } = spawnSync(process.execPath, [tsc, ...flags, "test/same-types.ts"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
