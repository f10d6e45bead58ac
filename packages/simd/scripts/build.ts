// Builds the binary that the package ships. Where that cannot be done it says so and succeeds, unless --required.
import { copyFileSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { compile, compilerTrouble, PACKAGE } from "./compile.js";

const trouble = process.arch === "x64" ? compilerTrouble() : `it is for x64, and this is ${process.arch}`;
if (trouble) {
  console.error(`@bls/simd was skipped: ${trouble}`);
  process.exit(process.argv.includes("--required") ? 1 : 0);
}
const binary = join(PACKAGE, "prebuilds", "linux-x64.node");
mkdirSync(join(PACKAGE, "prebuilds"), { recursive: true });
// A rename, because writing over a loaded addon crashes the process that has it.
copyFileSync(compile({ lanes: "ifma" }), `${binary}.draft`);
renameSync(`${binary}.draft`, binary);
