import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

test("mixing up G1 and G2 fails to compile", () => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const options = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  const file = join(import.meta.dirname, "fixtures/group-mixups.ts");
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...options, file], { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});
