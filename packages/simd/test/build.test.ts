import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { addonName, NATIVE_KERNELS, PLATFORMS } from "../scripts/addons.js";
import { PACKAGE } from "../scripts/sources.js";
import { compilerTrouble, THIS_PLATFORM } from "../scripts/toolchains.js";

const NO_COMPILER = { CXX: "no-such-compiler" };

const addonsOf = (platform: string) => NATIVE_KERNELS.map((kernel) => addonName(platform, kernel)).sort();

/** Builds into a folder that has a stale file under each addon's name. */
function build(flags: string[], env = {}) {
  const folder = mkdtempSync(join(tmpdir(), "bls-prebuilds-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of PLATFORMS.flatMap(addonsOf)) writeFileSync(join(folder, name), "stale");
  const args = ["--import", "tsx", "scripts/build.ts", "--folder", folder, ...flags];
  const options = { cwd: PACKAGE, encoding: "utf8", env: { ...process.env, ...env } };
  const { status, stderr } = spawnSync(process.execPath, args, options);
  return { status, stderr, folder, files: readdirSync(folder).sort() };
}

test("without a compiler the build says so, leaves no stale addon, and succeeds", () => {
  const { status, stderr, files } = build(["--all"], NO_COMPILER);
  expect({ status, files }).toEqual({ status: 0, files: [] });
  for (const platform of PLATFORMS)
    expect(stderr).toMatch(new RegExp(`native kernels were skipped for ${platform}: .*no-such-compiler`));
});

test("without a compiler the build fails if the native kernels are required", () => {
  expect(build(["--required"], NO_COMPILER)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("native kernels were skipped"),
  });
});

test.runIf(PLATFORMS.includes(THIS_PLATFORM) && !compilerTrouble())(
  "a build replaces this machine's addons with those that the tests run, and removes the others",
  () => {
    const { status, folder, files } = build([]);
    expect({ status, files }).toEqual({ status: 0, files: addonsOf(THIS_PLATFORM) });
    for (const name of files) {
      const tested = readFileSync(join(PACKAGE, "prebuilds", name));
      expect(readFileSync(join(folder, name)).equals(tested), name).toBe(true);
    }
  },
);
