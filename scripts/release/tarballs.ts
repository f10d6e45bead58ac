import { copyFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, read, show } from "./commands.js";

export interface Tarball {
  readonly file: string;
  readonly name: string;
  readonly version: string;
}

/** Empties the folder first, so that no older tarball is taken for a new one. */
export function pack(folder: string): Tarball[] {
  rmSync(folder, { recursive: true, force: true });
  read("pnpm", ["--filter", "@bls/*", "pack", "--pack-destination", folder]);
  return readdirSync(folder).map((entry) => {
    const file = join(folder, entry);
    const { name, version } = JSON.parse(read("tar", ["xzOf", file, "package/package.json"]));
    return { file, name, version };
  });
}

export function install(project: string, tarballs: readonly Tarball[]): void {
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  const files = tarballs.map(({ file }) => file);
  show(project, "npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", ...files]);
}

export function runConformance(project: string, kernels: readonly string[]): void {
  copyFileSync(join(ROOT, "scripts/release/conformance.js"), join(project, "conformance.js"));
  show(project, process.execPath, ["conformance.js", ...kernels]);
}
