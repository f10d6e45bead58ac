import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./shell.js";

const BUILDS = "packages/simd/build";

/** Spares a copy of the repository its compiling. Each build is named for a hash of what made it. */
export function copyNativeBuilds(copy: string): void {
  mkdirSync(join(copy, BUILDS), { recursive: true });
  // Anything else there is the draft of a build that another test is making.
  for (const name of readdirSync(join(REPOSITORY, BUILDS)).filter((each) => /\.(node|wasm)$/.test(each)))
    cpSync(join(REPOSITORY, BUILDS, name), join(copy, BUILDS, name));
}
