import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGE: string = fileURLToPath(new URL("..", import.meta.url));

/** Paths here are from the package's folder. A test's program can stand in for the kernel's calls. */
export const KERNEL_SOURCE = "native/calls/kernel.cc";

/** All that a build of `source` may read. */
export function filesFor(source: string): string[] {
  const files = readdirSync(join(PACKAGE, "native"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(PACKAGE, join(entry.parentPath, entry.name)).replaceAll("\\", "/"));
  return [...new Set([...files, source])].sort();
}

/** Where a build is kept until one of its files or `settings` changes. */
export function cachePath(name: string, source: string, settings: string, extension: string): string {
  const hash = createHash("sha256").update(`${source} ${settings}`);
  for (const file of filesFor(source)) hash.update(readFileSync(join(PACKAGE, file)));
  return join(PACKAGE, "build", `${name}-${hash.digest("hex").slice(0, 12)}${extension}`);
}
