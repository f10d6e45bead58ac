import { expect, test } from "vitest";
import { mergeReports } from "../dist/node/check-backends.js";

test("a failure in either part fails the backend", () => {
  const good = { backend: "blst", ok: true, passed: 2, failed: 0, skipped: 0, seed: 1, cases: [] };
  const bad = { ...good, ok: false, passed: 1, failed: 1 };
  expect(mergeReports(good, bad)).toMatchObject({ ok: false, passed: 3, failed: 1 });
  expect(mergeReports(bad, good)).toMatchObject({ ok: false, passed: 3, failed: 1 });
});
