import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { addonName, NATIVE_KERNELS, PLATFORMS } from "../../packages/simd/scripts/addons.js";

const WASM_TEXT = "dist/platform/wasm-inline.js";
const ADDONS = PLATFORMS.flatMap((platform) => NATIVE_KERNELS.map((kernel) => addonName(platform, kernel)));
const BINARIES = [...ADDONS.map((name) => `prebuilds/${name}`), "kernel.wasm", WASM_TEXT];

/** The hash of each binary in a copy of `@bls/simd`. Throws if one is missing. */
export function fingerprints(folder: string): Map<string, string> {
  // Only workerd loads the file. The tests run the text, and so speak for the file only if it is the same.
  const wasm = readFileSync(join(folder, "kernel.wasm"), "hex");
  if (!readFileSync(join(folder, WASM_TEXT), "utf8").includes(`"${wasm}"`)) {
    throw new Error(`${WASM_TEXT} does not hold kernel.wasm`);
  }
  const hash = (file: string) =>
    createHash("sha256")
      .update(readFileSync(join(folder, file)))
      .digest("hex");
  return new Map(BINARIES.map((file) => [file, hash(file)]));
}

export function expectSameBinaries(packed: ReadonlyMap<string, string>, tested: string): void {
  for (const [file, hash] of fingerprints(tested)) {
    if (packed.get(file) !== hash) throw new Error(`the packed ${file} is not the one that the tests run`);
  }
}
