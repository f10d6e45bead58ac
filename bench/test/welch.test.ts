import { expect, test } from "vitest";
import { largestT, welchT } from "../dist/timing/welch.js";

test("Welch's t, worked by hand", () => {
  expect(welchT([1, 2, 3], [2, 4, 6])).toBeCloseTo(-2 / Math.sqrt(1 / 3 + 4 / 3));
});

test("cropping finds a difference that one long interruption hides", () => {
  const times = Array.from({ length: 500 }, (_, i) => 100 + (i % 10));
  const slower = [1e6, ...times.map((time) => time + 2)];
  expect(Math.abs(welchT(times, slower))).toBeLessThan(4.5);
  expect(largestT(times, slower)).toBeGreaterThan(4.5);
  expect(largestT(times, times.toReversed())).toBeLessThan(0.001);
});
