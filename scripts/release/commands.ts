import { fileURLToPath } from "node:url";
import { runProgram } from "../install/programs.js";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a command in view, and throws if it fails. */
export function show(cwd: string, command: string, args: readonly string[], env = {}): void {
  runProgram(command, args, { cwd, env: { ...process.env, ...env }, stdio: "inherit" });
}

/** Gives a command's output, and throws if it fails. Its standard error is in what is thrown, or in view. */
export function read(command: string, args: readonly string[], stderr: "pipe" | "inherit" = "pipe"): string {
  return (runProgram(command, args, { cwd: ROOT, stdio: ["pipe", "pipe", stderr] }) ?? "").trim();
}
