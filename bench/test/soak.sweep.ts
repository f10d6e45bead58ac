import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const soak = (...args: string[]) =>
  promisify(execFile)(process.execPath, [join(import.meta.dirname, "../dist/soak.js"), ...args]);

test("the shortest soak passes, and stops by itself", async () => {
  const { stdout } = await soak("--seconds", "0.1");
  expect(stdout).toMatch(/right: [1-9]\d* valid and [1-9]\d* invalid sets, [1-9]\d* aborted/);
});

test("an endless soak is refused", () =>
  expect(soak("--seconds", "Infinity")).rejects.toMatchObject({ code: 2 }));
