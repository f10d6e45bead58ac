// The kernel's files as `pnpm coverage` compiles them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesFor, KERNEL_SOURCE, PACKAGE } from "../sources.js";

/**
 * A `require` is one branch to Clang, however many callers it has. But each operand of `&&` is a branch,
 * with counters of its own. So the measured text has this before each condition, which changes no value.
 */
export const REQUIRE = "require(true && ";

/** The lines of each file, by its path from the package's folder. */
export type Sources = ReadonlyMap<string, readonly string[]>;

export function readSources(): Sources {
  return new Map(
    filesFor(KERNEL_SOURCE).map((file) => {
      const text = readFileSync(join(PACKAGE, file), "utf8");
      return [file, text.replace(/(?<!void )\brequire\(/g, REQUIRE).split("\n")];
    }),
  );
}

/** Writes the changed files into `folder`, and gives the flags that make Clang read those under the old names. */
export function substitute(sources: Sources, folder: string): string[] {
  const remaps = [...sources].flatMap(([file, lines]) => {
    if (!lines.some((line) => line.includes(REQUIRE))) return [];
    const copy = join(folder, file);
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, lines.join("\n"));
    return ["-Xclang", "-remap-file", "-Xclang", `${file};${copy}`];
  });
  // The changed text draws warnings about precedence. The real builds show the warnings that matter.
  return [...remaps, "-w"];
}
