import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { programs } from "./manual.js";

test.for(programs)("$name", ({ code, prints: expected }) => {
  expect(expected).not.toEqual([]);
  const options = {
    cwd: import.meta.dirname,
    input: code,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  } as const;
  expect(execFileSync(process.execPath, ["--input-type=module"], options).trimEnd().split("\n")).toEqual(
    expected,
  );
});
