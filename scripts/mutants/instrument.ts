// Writes all of a file's mutants into it at once, each behind a switch. So one build serves them all.
import type { Mutant } from "./mutants.js";

/** What goes before and after the original. inside/switch.h and inside/switch.js define the functions. */
function switchAround({ id, kind, replacement, file }: Mutant): [string, string] {
  if (kind === "effect") return [`(isMutant(${id}) ? ${replacement} : `, ")"];
  const cast = kind === "number" ? "" : file.endsWith(".ts") ? "Boolean" : "bool";
  return [` chooseMutant(${id}, ${cast}(`, `), ${cast}(${replacement}))`];
}

export function instrument(source: string, mutants: readonly Mutant[]): string {
  const innermostFirst = mutants
    .filter(({ kind }) => kind !== "constant")
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  const pieces = source.split("");
  for (const mutant of innermostFirst) {
    const [before, after] = switchAround(mutant);
    pieces[mutant.start] = before + pieces[mutant.start];
    pieces[mutant.end - 1] += after;
  }
  return pieces.join("");
}
