// A copy of the built checkout with every mutant in it, each behind its switch.
import { copyFileSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { bundlePackage } from "../bundle.js";
import { instrument } from "./instrument.js";
import { CHECKOUT, KERNEL, type Mutant, readSource } from "./mutants.js";

/** Installed packages, and builds that are named by the hash of their sources. */
const SHARED = ["node_modules", "packages/simd/build"];
const LEFT_OUT = [...SHARED, ".git", ".turbo", "tarballs", "made-by-install-script"];
const INSIDE = "scripts/mutants/inside";

function copyCheckout(scratch: string): void {
  const filter = (path: string): boolean => !LEFT_OUT.includes(relative(CHECKOUT, path));
  // The workspace's links are relative, so in the copy they lead to the copy's packages.
  cpSync(CHECKOUT, scratch, { recursive: true, verbatimSymlinks: true, filter });
  for (const folder of SHARED) {
    mkdirSync(join(CHECKOUT, folder), { recursive: true });
    symlinkSync(join(CHECKOUT, folder), join(scratch, folder));
  }
}

function writeMutants(scratch: string, mutants: readonly Mutant[]): void {
  copyFileSync(join(scratch, INSIDE, "switch.h"), join(scratch, KERNEL, "switch.h"));
  for (const file of new Set(mutants.map((mutant) => mutant.file))) {
    const header = file.endsWith(".ts")
      ? `import { chooseMutant, isMutant } from "${join(scratch, INSIDE, "switch.js")}";`
      : '#include "switch.h"';
    const inFile = mutants.filter((mutant) => mutant.file === file);
    writeFileSync(join(scratch, file), `${header}\n${instrument(readSource(file), inFile)}`);
  }
}

/** A mutant that does not parse or compile fails this, and so cannot pass for one that was caught. */
export async function buildScratch(scratch: string, mutants: readonly Mutant[]): Promise<void> {
  copyCheckout(scratch);
  writeMutants(scratch, mutants);
  await bundlePackage(join(scratch, "packages/api"), join(scratch, "packages/api/dist"));
  const { compile } = await import(join(scratch, "packages/simd/scripts/compile.ts"));
  copyFileSync(await compile("avx2"), join(scratch, "packages/simd/prebuilds/linux-x64-avx2.node"));
}
