import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import type { KernelName } from "../src/kernel/types.js";
import { cachePath, KERNEL_SOURCE, PACKAGE } from "./sources.js";

/** "plain" is the ifma field without its instructions. Natively, "wasm" is for the sanitizers. */
export type Build = KernelName | "plain";

export const COMPILER: string = process.env.CXX ?? "g++";

const NODE_HEADERS = join(dirname(createRequire(import.meta.url).resolve("node-api-headers")), "include");
const SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-g1", "-O1"];

/** The addon's entry is compiled with the definitions alone. */
const FLAGS: Record<Build, readonly string[]> = {
  ifma: ["-DBLS_NEEDS_IFMA", "-mavx512f", "-mavx512ifma", "-mavx512vl", "-mavx512dq", "-mavx512bw"],
  avx2: ["-DBLS_NEEDS_AVX2", "-mavx2"],
  wasm: ["-ffp-contract=off"],
  plain: ["-DBLS_PLAIN_LANES", "-Wno-psabi"],
};

/** Why nothing can be compiled here, if that is so. */
export function compilerTrouble(): string | undefined {
  if (process.platform !== "linux") return `they are built only on Linux, and this is ${process.platform}`;
  const input =
    "#include <thread>\nstd::jthread probe;\nint has[__has_builtin(__builtin_shufflevector) ? 1 : -1];";
  const probe = spawnSync(COMPILER, ["-std=c++20", "-fsyntax-only", "-x", "c++", "-"], { input });
  return probe.status === 0
    ? undefined
    : `there is no C++20 compiler as new as GCC 12 (tried ${COMPILER}; set CXX for another)`;
}

async function run(args: readonly string[]): Promise<void> {
  process.stderr.write(
    (await promisify(execFile)(COMPILER, args, { cwd: PACKAGE, maxBuffer: 2 ** 26 })).stderr,
  );
}

/** Builds an addon, and gives its path. */
export async function compile(
  build: Build,
  { source = KERNEL_SOURCE, sanitize = false } = {},
): Promise<string> {
  const common = ["-O2", "-Wall", "-Wextra", "-fPIC", "-fvisibility=hidden", "-pthread", "-Inative"];
  if (sanitize) common.push(...SANITIZERS);
  const cxx = [
    ...common,
    "-std=c++20",
    `-Inative/fields/${build === "plain" ? "ifma" : build}`,
    ...FLAGS[build],
  ];
  const output = cachePath(build, source, `${COMPILER} ${cxx}`, ".node");
  if (existsSync(output)) return output;

  mkdirSync(dirname(output), { recursive: true });
  // Test files may ask for the same build at once.
  const draft = `${output}.${crypto.randomUUID()}`;
  const definitions = FLAGS[build].filter((flag) => flag.startsWith("-D"));
  const host = "native/hosts/node";
  await run([
    ...common,
    ...definitions,
    `-I${NODE_HEADERS}`,
    "-x",
    "c",
    "-std=gnu11",
    "-c",
    `${host}/addon.c`,
    "-o",
    `${draft}.o`,
  ]);
  await run([
    ...cxx,
    "-shared",
    `-Wl,--version-script=${host}/exports.map`,
    source,
    `${host}/host.cc`,
    `${draft}.o`,
    "-o",
    draft,
  ]);
  rmSync(`${draft}.o`);
  renameSync(draft, output);
  return output;
}
