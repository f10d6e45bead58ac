// Decides whether a run passed.
import type { Catch } from "./judges.js";
import type { Mutant } from "./mutants.js";

/** An error means that a judge could not tell. A mutant with no verdict survived. */
export type Verdict = Catch | Error;

type Named = Pick<Mutant, "name" | "file" | "line">;

interface Run {
  readonly all: readonly Named[];
  readonly selected: readonly Named[];
  readonly verdicts: ReadonlyMap<string, Verdict>;
  readonly equivalent: Readonly<Record<string, string>>;
}

export function summarize({ all, selected, verdicts, equivalent }: Run): {
  counts: string;
  problems: string[];
} {
  const problems = Object.keys(equivalent)
    .filter((listed) => !all.some(({ name }) => name === listed))
    .map((listed) => `STALE: equivalent.ts lists a mutant that no rule makes: ${listed}`);
  const errors = new Set<string>();
  const tally = new Map<string, number>();
  const count = (outcome: string) => tally.set(outcome, (tally.get(outcome) ?? 0) + 1);

  for (const { name, file, line } of selected) {
    const verdict = verdicts.get(name);
    if (verdict instanceof Error) {
      count("with no verdict");
      problems.push(`NO VERDICT: ${name}`);
      errors.add(verdict.message);
    } else if (verdict) {
      count(`caught by ${verdict.how}`);
      if (name in equivalent) problems.push(`STALE: equivalent.ts lists a mutant that was caught: ${name}`);
    } else if (name in equivalent) {
      count("that change no result");
    } else {
      count("that survived");
      problems.push(`SURVIVED at ${file}:${line}: ${name}`);
    }
  }
  const outcomes = [...tally].map(([outcome, number]) => `${number} ${outcome}`);
  return {
    counts: `${selected.length} of ${all.length} mutants: ${outcomes.join(", ")}.`,
    problems: [...errors, ...problems],
  };
}
