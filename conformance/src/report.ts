export interface CaseResult {
  readonly name: string;
  readonly status: "passed" | "failed" | "skipped";
  /** The engines that computed for this case. */
  readonly engines: readonly string[];
  /** Why it failed, or why it was skipped. */
  readonly detail?: string;
}

export interface Report {
  readonly backend: string;
  /** Something ran, and nothing failed. */
  readonly ok: boolean;
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
  readonly seed: number;
  readonly cases: readonly CaseResult[];
}

function tally(labels: readonly string[]): [label: string, count: number][] {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts];
}

/** A line of totals, then lines for other engines' shares, for skipped cases and for each failure. */
export function formatReport({ backend, passed, failed, skipped, cases }: Report): string {
  const having = (status: CaseResult["status"]): CaseResult[] =>
    cases.filter((result) => result.status === status);
  const helpers = tally(cases.flatMap(({ engines }) => engines.filter((engine) => engine !== backend)));
  const reasons = tally(having("skipped").map(({ detail }) => detail ?? ""));
  return [
    `${backend}: ${passed} passed, ${failed} failed, ${skipped} skipped`,
    ...helpers.map(([engine, count]) => `  ${engine} computed all or part of ${count} cases`),
    ...reasons.map(([reason, count]) => `  ${count} skipped, ${reason}`),
    ...having("failed").map(({ name, detail }) => `  FAILED ${name}: ${detail}`),
  ].join("\n");
}
