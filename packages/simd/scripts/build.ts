// Builds the native kernels. Where that cannot be done it says so and succeeds, unless --required.
import { copyFileSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { compile, compilerTrouble } from "./compile.js";
import { PACKAGE } from "./sources.js";

const trouble = process.arch === "x64" ? compilerTrouble() : `they are for x64, and this is ${process.arch}`;
if (trouble) {
  console.error(`@bls/simd's native kernels were skipped: ${trouble}`);
  process.exit(process.argv.includes("--required") ? 1 : 0);
}
mkdirSync(join(PACKAGE, "prebuilds"), { recursive: true });
await Promise.all(
  (["ifma", "avx2"] as const).map(async (name) => {
    const binary = join(PACKAGE, "prebuilds", `linux-x64-${name}.node`);
    // A rename, because writing over a loaded addon crashes the process that has it.
    copyFileSync(await compile(name), `${binary}.draft`);
    renameSync(`${binary}.draft`, binary);
  }),
);
