// Reads what a counting build has counted.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { PACKAGE } from "../sources.js";

/** One of the two ways that a condition can go, in one build and one instance of its template. */
export interface Branch {
  readonly file: string;
  /** Lines and columns count from 1, and the end is exclusive. */
  readonly span: readonly [line: number, column: number, endLine: number, endColumn: number];
  readonly when: boolean;
  readonly isTaken: boolean;
}

type ExportedBranch = [...span: Branch["span"], timesTrue: number, timesFalse: number, file: number];

interface Export {
  readonly data: { functions: { filenames: string[]; branches: ExportedBranch[] }[] }[];
}

/** `folder` holds the raw profiles. llvm-cov leaves out the conditions that are constant. */
export function readBranches(addon: string, folder: string): Branch[] {
  const raw = readdirSync(folder).filter((name) => name.endsWith(".profraw"));
  if (raw.length === 0) throw new Error(`${addon} wrote no profile`);
  execFileSync("llvm-profdata-19", ["merge", ...raw, "-o", "merged.profdata"], { cwd: folder });
  const args = ["export", "--skip-expansions", `--instr-profile=${join(folder, "merged.profdata")}`, addon];
  const { data }: Export = JSON.parse(
    execFileSync("llvm-cov-19", args, { encoding: "utf8", maxBuffer: 2 ** 29 }),
  );
  return data
    .flatMap(({ functions }) => functions)
    .flatMap(({ filenames, branches }) =>
      branches.flatMap(([line, column, endLine, endColumn, timesTrue, timesFalse, index]): Branch[] => {
        const file = relative(PACKAGE, filenames[index] as string);
        const span = [line, column, endLine, endColumn] as const;
        return [
          { file, span, when: true, isTaken: timesTrue > 0 },
          { file, span, when: false, isTaken: timesFalse > 0 },
        ];
      }),
    );
}
