import { runConformance } from "@bls/conformance";
import { expect, test, vi } from "vitest";
import { loadBackend } from "../dist/node/backends.js";
import { checkBackends, mergeReports } from "../dist/node/check-backends.js";

const outcomes = ({ cases }) => cases.map(({ name, status }) => `${name}: ${status}`).sort();

test("the suite in parts gives the report of the suite in one piece", async () => {
  vi.stubEnv("BLS_VECTORS", undefined);
  const whole = await runConformance(await loadBackend("blst"));
  const [merged] = await checkBackends(["blst"]);
  expect({ ...merged, cases: outcomes(merged) }).toEqual({ ...whole, cases: outcomes(whole) });
});

test("a failure in either part fails the backend", () => {
  const good = { backend: "blst", ok: true, passed: 2, failed: 0, skipped: 0, seed: 1, cases: [] };
  const bad = { ...good, ok: false, passed: 1, failed: 1 };
  expect(mergeReports(good, bad)).toMatchObject({ ok: false, passed: 3, failed: 1 });
  expect(mergeReports(bad, good)).toMatchObject({ ok: false, passed: 3, failed: 1 });
});
