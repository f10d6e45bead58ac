#!/usr/bin/env node
import { CommanderError } from "commander";
import { printFailure } from "./output.js";
import { createProgram } from "./program.js";

// Node's own exit code for a crash is 1, which here means "invalid".
const TROUBLE = 2;
process.stdout.on("error", () => process.exit(TROUBLE));
process.on("uncaughtException", (error) => {
  printFailure(error, { json: false });
  process.exit(TROUBLE);
});

let finished = false;
// A wait that can never end lets Node exit with 0, which here means "valid".
process.on("beforeExit", () => {
  if (!finished) process.exitCode = TROUBLE;
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    const usage = error instanceof CommanderError ? error : undefined;
    process.exitCode = usage?.exitCode === 0 ? 0 : TROUBLE;
    const helpWasShown = usage?.exitCode === 0 || usage?.code === "commander.help";
    if (!helpWasShown) printFailure(error, { json: process.argv.includes("--json") });
  })
  .finally(() => {
    finished = true;
  });
