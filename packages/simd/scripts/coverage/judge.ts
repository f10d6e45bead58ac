// Each branch that no test takes needs a marker of its own above its line, and each marker needs such a branch.
import type { Branch } from "./profile.js";
import type { Sources } from "./sources.js";

const MARKER = /^\s*\/\/ UNREACHABLE: \S/;
const COMMENT = /^\s*\/\//;

/** A branch is taken if any build or any instance of its template takes it. */
export function merge(branches: readonly Branch[]): Branch[] {
  const merged = new Map<string, Branch>();
  for (const branch of branches) {
    const key = `${branch.file} ${branch.span} ${branch.when}`;
    if (!merged.get(key)?.isTaken) merged.set(key, branch);
  }
  return [...merged.values()];
}

function describe({ span: [line, column, endLine, endColumn], when }: Branch, text: string): string {
  return `\`${text.slice(column - 1, endLine === line ? endColumn - 1 : undefined)}\` is never ${when}`;
}

/** A sentence for each line whose markers do not match its merged branches. */
export function findFaults(branches: readonly Branch[], sources: Sources): string[] {
  const untaken = branches.filter(({ isTaken }) => !isTaken);
  const faults: string[] = [];
  for (const [file, lines] of sources) {
    let markers = 0;
    lines.forEach((text, index) => {
      if (MARKER.test(text)) markers++;
      else if (text.includes("UNREACHABLE"))
        faults.push(`${file}:${index + 1}: a marker has a line to itself, and reads "// UNREACHABLE: why"`);
      if (COMMENT.test(text)) return;
      const here = untaken.filter((branch) => branch.file === file && branch.span[0] === index + 1);
      if (here.length > markers)
        faults.push(`${file}:${index + 1}: ${here.map((branch) => describe(branch, text)).join(", and ")}`);
      if (here.length < markers)
        faults.push(`${file}:${index + 1}: a marker above this line has no untaken branch to excuse`);
      markers = 0;
    });
  }
  return faults;
}
