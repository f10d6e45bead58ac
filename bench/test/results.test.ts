import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { drawnFiles } from "../dist/results/manual.js";
import { speedRatio, withMeasurements } from "../dist/results/record.js";

test("the docs show the figures that are recorded (`pnpm bench:docs` redraws them)", () => {
  const files = drawnFiles();
  expect(files.length).toBeGreaterThanOrEqual(4);
  for (const [path, content] of files) expect(readFileSync(path, "utf8"), path).toBe(content);
});

test("a new run replaces a workload whole, and keeps the others", () => {
  const run = (...results) => ({ runtime: "Node", libraries: [], results, footprints: [] });
  const first = withMeasurements(
    { machine: "m" },
    "node",
    run({ id: "a", timings: [1, 2] }, { id: "b", timings: [3] }),
  );
  expect(withMeasurements(first, "node", run({ id: "a", timings: [4] })).node.results).toEqual([
    { id: "b", timings: [3] },
    { id: "a", timings: [4] },
  ]);
});

test("a ratio compares the rounds that ran side by side", () => {
  expect(speedRatio({ rounds: [1, 10, 100] }, { rounds: [50, 20, 200] })).toBe(2);
});
