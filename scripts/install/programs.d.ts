import type { StdioOptions } from "node:child_process";

/**
 * Runs a program on any system, and throws if it fails. Returns its output, or `null` if that is not
 * piped. No argument of npm, npx or pnpm may be empty or hold a double quote.
 */
export function runProgram(
  command: string,
  args: readonly string[],
  options: { cwd: string; stdio: StdioOptions; env?: NodeJS.ProcessEnv },
): string | null;
