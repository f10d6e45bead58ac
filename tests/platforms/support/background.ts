import { spawn } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratch } from "./folders.js";
import { environment } from "./shell.js";

/** Runs a program and its children, in a new home, for the length of the test. `died` rejects if it ends. */
export function startInBackground(command: string, args: string[], env = {}) {
  const HOME = mkdtempSync(join(scratch, "home-"));
  const child = spawn(command, args, { env: { ...environment, HOME, ...env }, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const died = new Promise<never>((_, reject) => {
    child.on("exit", (code, signal) => reject(new Error(`${command} ended (${signal ?? code}): ${output}`)));
  });
  const ended = died.catch(() => {});
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await ended;
  });
  return { stdout: child.stdout, died };
}
