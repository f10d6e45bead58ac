// Breaks the kernel and @bls/api on purpose, and requires a test or a proof to notice. It needs Linux with AVX2.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { EQUIVALENT } from "./equivalent.js";
import { compilerJudge, proverJudge } from "./field-judges.js";
import { type Catch, type Judge, suiteJudge } from "./judges.js";
import { listMutants, type Mutant } from "./mutants.js";
import { summarize, type Verdict } from "./report.js";
import { buildScratch } from "./scratch.js";
import { SUITES } from "./suites.js";

const USAGE = `pnpm test:mutants [options] [text ...]
  text          runs only the mutants whose names hold one of these texts
  --list        prints the mutants, and runs nothing
  --sample N    runs N of those that must be caught, chosen by --seed S
  --jobs N      judges N mutants at a time; the default is 2
  --log FILE    notes each catch there, and skips the mutants that it already has`;

const { values: options, positionals: texts } = parseArgs({
  allowPositionals: true,
  options: {
    help: { type: "boolean" },
    list: { type: "boolean" },
    sample: { type: "string" },
    seed: { type: "string", default: "" },
    jobs: { type: "string", default: "2" },
    log: { type: "string" },
  },
});

function countOf(option: "sample" | "jobs"): number {
  if (!/^[1-9]\d*$/.test(`${options[option]}`))
    throw new Error(`--${option} must be a whole number, 1 or more`);
  return Number(options[option]);
}

function select(all: readonly Mutant[]): Mutant[] {
  const named = all.filter(({ name }) => texts.length === 0 || texts.some((text) => name.includes(text)));
  if (named.length === 0) throw new Error("no mutant has such a name");
  if (options.sample === undefined) return named;
  // A rank of its own for each, so that a new mutant does not reshuffle the sample.
  const rank = ({ name }: Mutant): string =>
    createHash("sha256").update(`${options.seed} ${name}`).digest("hex");
  return named
    .filter(({ name }) => !(name in EQUIVALENT))
    .sort((a, b) => rank(a).localeCompare(rank(b)))
    .slice(0, countOf("sample"));
}

function loggedCatches(): Map<string, Catch> {
  const text = options.log && existsSync(options.log) ? readFileSync(options.log, "utf8") : "";
  return new Map(text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : [])));
}

async function judgeAll(mutants: readonly Mutant[], judges: readonly Judge[]): Promise<Map<string, Verdict>> {
  const verdicts = new Map<string, Verdict>(loggedCatches());
  for (const judge of judges) {
    const queue = mutants.filter((mutant) => !verdicts.has(mutant.name) && judge.concerns(mutant));
    if (queue.length > 0) console.log(`\n${judge.name}: ${queue.length} to judge`);
    async function work(): Promise<void> {
      for (let mutant = queue.shift(); mutant; mutant = queue.shift()) {
        const verdict = await judge.judge(mutant).catch((error: Error) => error);
        if (!verdict) continue;
        verdicts.set(mutant.name, verdict);
        if (verdict instanceof Error) continue;
        console.log(`  ${mutant.name}\n    ${verdict.how}: ${verdict.by}`);
        if (options.log) appendFileSync(options.log, `${JSON.stringify([mutant.name, verdict])}\n`);
      }
    }
    await Promise.all(Array.from({ length: countOf("jobs") }, work));
  }
  return verdicts;
}

const all = listMutants();
const selected = select(all);
if (options.help) {
  console.log(USAGE);
} else if (options.list) {
  for (const { file, line, name } of selected) console.log(`${file}:${line}: ${name}`);
} else {
  const folder = mkdtempSync(join(tmpdir(), "bls-mutants-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  await buildScratch(folder, all);
  const suites = SUITES.map((suite) => suiteJudge({ folder, mutantCount: all.length }, suite));
  const verdicts = await judgeAll(selected, [compilerJudge(folder), ...suites, proverJudge(folder)]);
  const { counts, problems } = summarize({ all, selected, verdicts, equivalent: EQUIVALENT });
  console.log(["", ...problems, counts].join("\n"));
  process.exitCode = problems.length > 0 ? 1 : 0;
}
