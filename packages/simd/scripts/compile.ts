import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export type LaneKind = "ifma" | "plain";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
export const COMPILER = process.env.CXX ?? "g++";

const NATIVE = join(PACKAGE, "native");
const NODE_HEADERS = join(dirname(createRequire(import.meta.url).resolve("node-api-headers")), "include");
const IFMA_FLAGS = ["-mavx512f", "-mavx512ifma", "-mavx512vl", "-mavx512dq", "-mavx512bw", "-msha"];
const SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-g1", "-O1"];

/** Why nothing can be compiled here, if that is so. */
export function compilerTrouble(): string | undefined {
  if (process.platform !== "linux") return `it is built only on Linux, and this is ${process.platform}`;
  const input = "#include <span>\n#include <thread>\nstd::jthread probe;";
  const probe = spawnSync(COMPILER, ["-std=c++20", "-fsyntax-only", "-x", "c++", "-"], { input });
  return probe.status === 0
    ? undefined
    : `there is no C++20 compiler (tried ${COMPILER}; set CXX for another)`;
}

export interface Target {
  readonly lanes: LaneKind;
  readonly sanitize?: boolean;
  /** A C++ file with a `main`, to build in place of the addon. */
  readonly program?: string;
}

/** Gives the path of the result, which is kept until a source or a flag changes. */
export function compile({ lanes, sanitize = false, program }: Target): string {
  const common = ["-O2", "-Wall", "-Wextra", "-fPIC", "-fvisibility=hidden", "-pthread", `-I${NATIVE}`];
  if (lanes === "plain") common.push("-DBLS_PLAIN_LANES");
  if (sanitize) common.push(...SANITIZERS);
  const cxx = [...common, "-std=c++20", ...(lanes === "ifma" ? IFMA_FLAGS : [])];

  const hash = createHash("sha256").update(`${COMPILER} ${cxx}`);
  for (const file of [
    ...readdirSync(NATIVE).map((name) => join(NATIVE, name)),
    ...(program ? [program] : []),
  ]) {
    hash.update(readFileSync(file));
  }
  const output = join(
    PACKAGE,
    "build",
    `${lanes}-${hash.digest("hex").slice(0, 12)}${program ? "" : ".node"}`,
  );
  if (existsSync(output)) return output;

  mkdirSync(dirname(output), { recursive: true });
  // Test files may ask for the same target at once.
  const draft = `${output}.${process.pid}`;
  const run = (args: string[]): void => void execFileSync(COMPILER, args, { stdio: "inherit" });
  if (program) {
    run([...cxx, program, "-o", draft]);
  } else {
    run([
      ...common,
      "-x",
      "c",
      "-std=gnu11",
      `-I${NODE_HEADERS}`,
      "-c",
      join(NATIVE, "addon.c"),
      "-o",
      `${draft}.o`,
    ]);
    const onlyNapi = `-Wl,--version-script=${join(NATIVE, "exports.map")}`;
    run([...cxx, "-shared", onlyNapi, join(NATIVE, "kernel.cc"), `${draft}.o`, "-o", draft]);
    rmSync(`${draft}.o`);
  }
  renameSync(draft, output);
  return output;
}
