import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { scratch, tarballs } from "./folders.js";
import { REPOSITORY } from "./shell.js";

/** As much of a clone as `install.js --no-build` reads, with the tarballs of this run. */
export function packedClone(name: string): string {
  const clone = join(scratch, name);
  const packages = readdirSync(join(REPOSITORY, "packages")).map((entry) => `packages/${entry}`);
  const manifests = [".", "conformance", ...packages].map((folder) => `${folder}/package.json`);
  for (const path of ["install.js", "scripts/install", ...manifests])
    cpSync(join(REPOSITORY, path), join(clone, path), { recursive: true });
  cpSync(tarballs, join(clone, "tarballs"), { recursive: true });
  return clone;
}
