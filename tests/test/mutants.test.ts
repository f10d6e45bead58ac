// The tool behind `pnpm test:mutants` must not report a catch that did not happen.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { instrument } from "../../scripts/mutants/instrument.js";
import { suiteJudge } from "../../scripts/mutants/judges.js";
import { listMutants } from "../../scripts/mutants/mutants.js";
import { summarize } from "../../scripts/mutants/report.js";
import { RULES } from "../../scripts/mutants/rules.js";
import { codeOf } from "../../scripts/mutants/syntax.js";

describe("the rules", () => {
  test.for([
    ["guard", "a.ts", "if (a || f(b || c)) return false;", ["a -> false", "f(b || c) -> false"]],
    ["guard", "a.ts", "if (a && b) return;\nthrow c;", ["a -> true", "b -> true"]],
    ["guard", "a.ts", '// if (a) throw b;\nf("if (a) throw b;");', []],
    ["guard", "a.h", 'require(a && b, "c && d");', ["a -> true", "b -> true"]],
    ["bound", "a.h", 'require(a >= 1 && a < b, "c");', ["a >= 1 -> a > 1", "a < b -> a <= b"]],
    [
      "carry",
      "a.h",
      "x += carry[i];\n  settle(x);",
      ["carry[i] -> (carry[i] - carry[i])", "settle(x) -> void()"],
    ],
    ["subgroup", "a.h", "Mask inSubgroup(P p);\nreturn inSubgroup(f(p));", ["inSubgroup(f(p)) -> ALL_LANES"]],
    ["weight", "a.h", "w = weights + set * size;", ["set -> 0", "set -> set % 64"]],
  ])("%s, in %s: %j", ([rule, file, source, expected]) => {
    const changes = RULES[rule](codeOf(source), file).map(({ start, end, replace }) => {
      const original = source.slice(start, end);
      return `${original} -> ${replace(original)}`;
    });
    expect(changes).toEqual(expected);
  });

  test("each still finds something to break", () => {
    expect(new Set(listMutants().map(({ rule }) => rule))).toEqual(new Set(Object.keys(RULES)));
  });
});

test("of two nested mutants, only the chosen one acts", () => {
  const mutants = [
    { id: 0, start: 0, end: 5, kind: "number", replacement: "100", file: "a.ts" },
    { id: 1, start: 4, end: 5, kind: "effect", replacement: "20", file: "a.ts" },
  ];
  const compute = new Function("isMutant", "chooseMutant", `return ${instrument("1 + 2", mutants)}`);
  const valueWith = (chosen: number) =>
    compute(
      (id) => id === chosen,
      (id, original, broken) => (id === chosen ? broken : original),
    );
  expect([-1, 0, 1].map(valueWith)).toEqual([3, 100, 21]);
});

describe.skipIf(process.platform !== "linux")("a suite", () => {
  const folder = mkdtempSync(join(tmpdir(), "bls-judge-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Judges by a suite of one test, which runs `body`. */
  function judgeWith(body: string) {
    const program = `
      const { BLS_MUTANT, BLS_MUTANTS_JOURNAL } = process.env;
      const note = (entry) => require("node:fs").appendFileSync(BLS_MUTANTS_JOURNAL, JSON.stringify(entry) + "\\n");
      const test = { file: "file", name: "name" }, isBroken = BLS_MUTANT === "0";
      let failure;
      note({ started: test });
      ${body};
      note({ finished: { ...test, failure, cpuSeconds: 0, reached: [0] } });`;
    const suite = { name: "suite", covers: [], command: () => ["-e", program] };
    return suiteJudge({ folder, mutantCount: 1 }, suite).judge({ id: 0 });
  }

  test.for([
    ["", undefined],
    ["if (isBroken) failure = 'wrong'", { how: "test", by: "file: name" }],
    ["if (isBroken) process.kill(process.pid, 'SIGABRT')", { how: "crash", by: "file: name" }],
  ])("gives a verdict for %j", async ([body, verdict]) => {
    expect(await judgeWith(body)).toEqual(verdict);
  });

  test.for([
    ["failure = 'wrong'", "with no mutant"],
    ["if (process.env.BLS_MUTANTS_TESTS) failure = 'needs another test'", "with no mutant"],
    ["if (isBroken) failure = 'Test timed out'", "no verdict"],
    ["if (isBroken) process.kill(process.pid, 'SIGKILL')", "no verdict"],
    ["if (isBroken) require('a missing tool')", "no verdict"],
    ["if (isBroken) process.exit(0)", "no verdict"],
  ])("gives none for %j", async ([body, reason]) => {
    await expect(judgeWith(body)).rejects.toThrow(reason);
  });
});

test("a run fails for a survivor, a missing verdict and a stale excuse", () => {
  const all = ["caught", "excused", "survivor", "untold", "caught and excused"].map((name) => ({
    name,
    file: "f",
    line: 1,
  }));
  const verdicts = new Map([
    ["caught", { how: "test" }],
    ["untold", new Error("the tool broke")],
    ["caught and excused", { how: "proof" }],
  ]);
  const equivalent = { excused: "reason", "caught and excused": "reason", gone: "reason" };
  expect(summarize({ all, selected: all, verdicts, equivalent }).problems).toEqual([
    "the tool broke",
    expect.stringMatching(/^STALE.*: gone$/),
    "SURVIVED at f:1: survivor",
    "NO VERDICT: untold",
    expect.stringMatching(/^STALE.*: caught and excused$/),
  ]);
});
