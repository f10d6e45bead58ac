// For z3: claims, and code that branches on its data.
import { formula } from "../decide/z3.js";
import type { Node, Term } from "../run/terms.js";
import type { Bench, Claim } from "./bench.js";

/** A path with more branches on the data than this must be impossible. */
const MOST_BRANCHES = 6;

class TooLong extends Error {}

export const byZ3 = (parameters: readonly string[], code: string, goals: Claim["goals"]): Claim => ({
  name: code,
  parameters,
  code,
  decidedBy: "z3",
  goals,
});

export const all = (statements: readonly Term[]): Node =>
  statements.reduce<Node>((a, b) => formula`(and ${a} ${b})`, formula`true`);

export const any = (statements: readonly Term[]): Node =>
  statements.reduce<Node>((a, b) => formula`(or ${a} ${b})`, formula`false`);

/** Runs the code along every path, and gives a goal for each. `run` gives what must hold afterwards, and must use the same variables each time. */
export function onEveryPath(newBench: () => Bench, run: (bench: Bench) => Term): Node[] {
  const goals: Node[] = [];
  const waiting: boolean[][] = [[]];
  for (let choices = waiting.pop(); choices; choices = waiting.pop()) {
    const [bench, taken, conditions] = [newBench(), [...choices], [] as Node[]];
    bench.machine.choose = (condition) => {
      if (conditions.length === MOST_BRANCHES) throw new TooLong();
      if (conditions.length === taken.length) {
        waiting.push([...taken, true]);
        taken.push(false);
      }
      const way = taken[conditions.length] as boolean;
      conditions.push(way ? condition : formula`(not ${condition})`);
      return way;
    };
    let outcome: Term;
    try {
      outcome = run(bench);
    } catch (error) {
      if (!(error instanceof TooLong)) throw error;
      outcome = formula`false`;
    }
    goals.push(formula`(=> ${all(conditions)} ${outcome})`);
  }
  return goals;
}
