import { runConformance } from "@bls/conformance";
import { expect, test, vi } from "vitest";
import { loadBackend } from "../dist/node/backends.js";
import { checkBackends } from "../dist/node/check-backends.js";

const outcomes = ({ cases }) => cases.map(({ name, status }) => `${name}: ${status}`).sort();

test("the suite in parts gives the report of the suite in one piece", async () => {
  vi.stubEnv("BLS_VECTORS", undefined);
  const whole = await runConformance(await loadBackend("blst"));
  const [merged] = await checkBackends(["blst"]);
  expect({ ...merged, cases: outcomes(merged) }).toEqual({ ...whole, cases: outcomes(whole) });
});
