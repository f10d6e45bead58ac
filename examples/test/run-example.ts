import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "bls-examples-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

/** Arguments that are not strings are written to JSON files. */
export function runExample(name: string, ...args: unknown[]) {
  const paths = args.map((arg) => {
    if (typeof arg === "string") return arg;
    const path = join(folder, `${files++}.json`);
    writeFileSync(path, JSON.stringify(arg));
    return path;
  });
  const script = fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...paths], { encoding: "utf8" });
  return { status, output: stdout + stderr };
}
