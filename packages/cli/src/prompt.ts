import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { UsageError } from "./usage-error.js";

/** Reads a line from the terminal without showing it. `instead` names the option for when there is none. */
export function promptSecret(question: string, instead: string): Promise<string> {
  if (!process.stdin.isTTY)
    throw new UsageError(`there is no terminal to ask for the ${question}: use ${instead}`);
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  process.stderr.write(`Enter the ${question}: `);
  return new Promise<string>((resolve, reject) => {
    reader.once("line", resolve);
    reader.once("close", () => reject(new UsageError("cancelled")));
  }).finally(() => {
    reader.close();
    process.stderr.write("\n");
  });
}
