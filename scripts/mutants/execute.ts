import { spawn } from "node:child_process";
import { once } from "node:events";

export interface Ending {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly output: string;
}

interface Options {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Past this the program gets SIGXCPU. */
  readonly cpuSeconds?: number | undefined;
}

/** Only for a program that waits for ever. It then gets SIGKILL. */
const TIMEOUT_MS = 30 * 60_000;

/** Runs a program to its end, with no core dump. */
export async function execute(
  command: readonly string[],
  { cwd, env, cpuSeconds }: Options,
): Promise<Ending> {
  const limits = `ulimit -c 0${cpuSeconds ? ` && ulimit -S -t ${cpuSeconds}` : ""}`;
  const child = spawn("sh", ["-c", `${limits} && exec "$@"`, "sh", ...command], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const [status, signal] = await once(child, "close");
  return { status, signal, output };
}
