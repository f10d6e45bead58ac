// The rules of `pnpm coverage`, on a made-up file.
import { expect, test } from "vitest";
import { findFaults, merge } from "../scripts/coverage/judge.js";

const CODE = "if (a && b) run();";
const MARKER = "  // UNREACHABLE: a reason";

/** Each of `outcomes` is a condition of the last line, the way that it goes, and whether a test took it. */
function faultsOf(lines: string[], ...outcomes: [string, boolean, boolean][]) {
  const branches = outcomes.map(([name, when, isTaken]) => {
    const column = CODE.indexOf(name) + 1;
    return { file: "f.h", span: [lines.length, column, lines.length, column + 1], when, isTaken };
  });
  return findFaults(merge(branches), new Map([["f.h", lines]]));
}

test("a branch is taken if any instance takes it, and its two ways count apart", () => {
  expect(faultsOf([CODE], ["a", true, false], ["a", true, true], ["a", true, false])).toEqual([]);
  expect(faultsOf([CODE], ["a", true, true], ["a", false, false])).toEqual(["f.h:1: `a` is never false"]);
});

test("a marker excuses one branch, of the next line of code alone", () => {
  expect(faultsOf([MARKER, "// and more of it", CODE], ["b", true, false])).toEqual([]);
  expect(faultsOf([MARKER, CODE], ["a", true, false], ["b", true, false])).toEqual([
    "f.h:2: `a` is never true, and `b` is never true",
  ]);
  expect(faultsOf([MARKER, "other();", CODE], ["b", true, false])).toHaveLength(2);
});

test("a marker on a branch that is taken is a fault", () => {
  expect(faultsOf([MARKER, CODE], ["a", true, true])).toEqual([
    "f.h:2: a marker above this line has no untaken branch to excuse",
  ]);
});

test("a marker with no reason excuses nothing", () => {
  expect(faultsOf(["// UNREACHABLE:", CODE], ["a", true, false])).toEqual([
    expect.stringContaining("f.h:1: a marker has a line to itself"),
    "f.h:2: `a` is never true",
  ]);
});
