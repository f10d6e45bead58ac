// Runs Node for Windows, or cmd, under Wine. Needs Debian's wine, clang-19 and lld-19 on x64 Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { NODE_FOLDER, preparePrefix, wineEnvironment } from "./wine/prefix.js";

export interface WineOptions {
  /** A Unix path. The default is this process's folder. */
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** The program's standard input. */
  readonly input?: string | Uint8Array;
  /** The program is killed, and the call rejects, after this long. The default is five minutes. */
  readonly timeoutMs?: number;
}

export interface WineResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

/** The name that a Windows program has for a Unix path. */
export const windowsPath = (path: string): string => `Z:${resolve(path).replaceAll("/", "\\")}`;

async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "bls-wine-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function runWine(args: readonly string[], options: WineOptions): Promise<WineResult> {
  const { cwd, env, input = "", timeoutMs = 300_000 } = options;
  const prefix = await preparePrefix();
  return inScratchFolder(async (folder) => {
    // Node for Windows cannot use a Unix pipe as a standard stream, so each stream is a file.
    writeFileSync(join(folder, "stdin"), input);
    const open = (name: string, flags: string) => openSync(join(folder, name), flags);
    const stdio = [open("stdin", "r"), open("stdout", "a"), open("stderr", "a")];
    const child = spawn("wine", args, {
      cwd,
      env: { ...wineEnvironment(prefix), ...env },
      stdio,
      detached: true,
    });
    for (const descriptor of stdio) closeSync(descriptor);
    // The whole group, so that what cmd has started ends too.
    const timer = setTimeout(() => process.kill(-(child.pid as number), "SIGKILL"), timeoutMs);
    const [status, signal] = await once(child, "exit").finally(() => clearTimeout(timer));
    const read = (name: string) => readFileSync(join(folder, name), "utf8");
    const [stdout, stderr] = [read("stdout"), read("stderr")];
    if (signal) throw new Error(`wine ${args.join(" ")} was ended by ${signal}:\n${stdout}${stderr}`);
    return { stdout, stderr, status };
  });
}

/** Runs Node 22 for Windows x64. A status other than 0 is a result, and does not reject. */
export function runWindowsNode(args: readonly string[], options: WineOptions = {}): Promise<WineResult> {
  return runWine([`${NODE_FOLDER}\\node.exe`, ...args], options);
}

/** Runs a command line in cmd, with `node` on its PATH. As in any batch file, write `%` as `%%`. */
export function runWindowsCmd(line: string, options: WineOptions = {}): Promise<WineResult> {
  return inScratchFolder((folder) => {
    // As an argument, the line would have its quotes escaped in a way that cmd does not read.
    const script = join(folder, "line.cmd");
    writeFileSync(script, `@echo off\r\n${line}\r\nexit %errorlevel%\r\n`);
    return runWine(["cmd", "/c", windowsPath(script)], options);
  });
}
