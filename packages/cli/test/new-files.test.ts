import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeNewFiles } from "../src/keys/new-files.js";
import { folder } from "./command.js";

test("a failure takes back the files and the folders made before it", async () => {
  const inner = join(folder, "outer/inner");
  const files = ["first", "missing/second"].map((name) => ({
    path: join(inner, name),
    content: () => "text",
  }));
  await expect(writeNewFiles(files, inner)).rejects.toThrow("no such file or folder");
  expect([existsSync(folder), existsSync(join(folder, "outer"))]).toEqual([true, false]);
});

test("a folder that cannot be made takes back those made on the way to it", async () => {
  const inner = join(folder, "outer", "x".repeat(300));
  await expect(writeNewFiles([], inner)).rejects.toThrow("cannot write");
  expect(existsSync(join(folder, "outer"))).toBe(false);
});

test("a name that is taken meanwhile is left alone", async () => {
  const late = join(folder, "late");
  function content(): string {
    writeFileSync(late, "precious");
    return "text";
  }
  const files = [join(folder, "early"), late].map((path) => ({ path, content }));
  await expect(writeNewFiles(files, folder)).rejects.toThrow("never overwritten");
  expect([readdirSync(folder), readFileSync(late, "utf8")]).toEqual([["late"], "precious"]);
});
