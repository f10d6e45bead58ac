// Packs once, tests those tarballs, and publishes the same files.
// --rehearse takes only a registry on loopback, and requires only the kernels that this processor has.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { KERNELS, kernelsOfProcessor, requiredKernels } from "./kernels.js";
import { expectSameBinaries, fingerprints } from "./release/binaries.js";
import { ROOT, show } from "./release/commands.js";
import { isLoopback, isPublished, publish, registry } from "./release/registry.js";
import { install, pack, runConformance } from "./release/tarballs.js";
import { testOnWindows } from "./release/windows.js";

const { rehearse } = parseArgs({ options: { rehearse: { type: "boolean" } } }).values;
if (rehearse && !isLoopback(registry())) throw new Error("--rehearse needs a registry on loopback");
const kernels = rehearse ? [...new Set([...kernelsOfProcessor(), ...requiredKernels()])] : KERNELS;

const simd = join(ROOT, "packages/simd");
// Packing would pass over a missing compiler.
show(simd, "pnpm", ["run", "prepublishOnly"]);
const tarballs = pack(join(ROOT, "tarballs"));
// The workflow runs this on every push, and a release that broke off is finished by the next.
const pending = tarballs.filter((tarball) => !isPublished(tarball));

if (pending.length === 0) console.log("Every version is published already.");
else {
  const project = mkdtempSync(join(tmpdir(), "bls-release-"));
  try {
    install(project, tarballs);
    const packed = fingerprints(join(project, "node_modules/@bls/simd"));
    runConformance(project, kernels);
    await testOnWindows(project, kernels);
    // Before and after, since a test could rebuild a binary.
    expectSameBinaries(packed, simd);
    show(ROOT, "pnpm", ["exec", "vitest", "run", "packages/simd/"], {
      BLS_REQUIRE_KERNELS: kernels.join(","),
    });
    expectSameBinaries(packed, simd);
  } finally {
    rmSync(project, { recursive: true });
  }
  for (const tarball of pending) publish(tarball);
  // The workflow reads the new tags from this output.
  show(ROOT, "pnpm", ["exec", "changeset", "tag"]);
}
