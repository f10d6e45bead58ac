import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

test("the committed answers are the ones that the engines agree on", () => {
  const script = join(import.meta.dirname, "../scripts/generate-known-answers.ts");
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", script, "--check"], {
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
});
