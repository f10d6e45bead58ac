// `pnpm coverage`: fails unless each branch of the kernel is taken by a test, or has a comment above it that
// reads "UNREACHABLE: why". It needs Linux on x64 with AVX2, and Debian's clang-19, llvm-19 and libclang-rt-19-dev.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Build, compile } from "../compile.js";
import { PACKAGE } from "../sources.js";
import { COUNTING, works } from "../toolchains.js";
import { findFaults, merge } from "./judge.js";
import { type Branch, readBranches } from "./profile.js";
import { REQUIRE, readSources, substitute } from "./sources.js";

const ROOT = join(PACKAGE, "../..");
const BUILDS: readonly Build[] = ["plain", "avx2", "wasm"];

/** What the system or the processor decides, and what these builds do not compile. */
const NOT_MEASURED = [
  "native/base/sha256-x64.h",
  "native/hosts/node/addon.c",
  "native/hosts/node/linux/",
  "native/hosts/node/win32/",
  "native/hosts/wasm/",
];

if (!works(COUNTING)) throw new Error("measuring needs clang-19 and libclang-rt-19-dev, on Linux");
const sources = readSources();
const scratch = mkdtempSync(join(tmpdir(), "bls-coverage-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const substitutes = substitute(sources, scratch);

async function countingBuild(
  build: Build,
  source: string,
  extraFlags: readonly string[] = [],
): Promise<string> {
  const flags = [...COUNTING.flags, ...substitutes, ...extraFlags];
  const addon = await compile(build, { source, toolchain: { ...COUNTING, flags } });
  // Its flags name the scratch folder, so no later run could use it.
  process.on("exit", () => rmSync(addon));
  return addon;
}

/** Runs Node, which must succeed, and reads what the addon has counted. */
function measure(addon: string, args: readonly string[], variables: NodeJS.ProcessEnv = {}): Branch[] {
  const folder = mkdtempSync(join(scratch, "profile-"));
  const env = { ...process.env, ...variables, LLVM_PROFILE_FILE: join(folder, "%p.profraw") };
  execFileSync(process.execPath, args, { cwd: ROOT, stdio: "inherit", env });
  return readBranches(addon, folder);
}

const isInRequire = ({ file, span: [line, column] }: Branch): boolean =>
  (sources.get(file)?.[line - 1] ?? "").slice(0, column - 1).includes(REQUIRE);

async function measureKernel(build: Build): Promise<Branch[]> {
  const addon = await countingBuild(build, "test/native/measured.cc");
  // vitest kills a worker process before it can write its profile, so the tests run in a thread.
  const vitest = (...args: string[]): Branch[] =>
    measure(addon, ["node_modules/vitest/vitest.mjs", "run", "--pool=threads", "--reporter=dot", ...args], {
      BLS_MEASURED: JSON.stringify({ [build]: addon }),
    });
  return [
    ...vitest("--mode=sweeps", "packages/simd/test/branches.sweep.ts"),
    // Clang finds most counts by subtraction, so a jump out of the kernel makes branches after it look taken.
    // Calls that fail therefore count only for the conditions of a `require`.
    ...vitest("packages/simd/test/refusals.test.ts").filter(isInRequire),
  ];
}

async function measureHost(): Promise<Branch[]> {
  const addon = await countingBuild("plain", "test/native/host-probe.cc", ["-fprofile-update=atomic"]);
  const branches = measure(addon, ["packages/simd/test/programs/host-faults.js", addon]);
  return branches.filter(({ file }) => file === "native/hosts/node/host.cc" || file === "native/base/host.h");
}

const counted = [await measureHost()];
for (const build of BUILDS) counted.push(await measureKernel(build));
const branches = merge(counted.flat()).filter(
  ({ file }) => sources.has(file) && !NOT_MEASURED.some((path) => file.startsWith(path)),
);

const faults = findFaults(branches, sources);
for (const fault of faults) console.error(fault);
const taken = branches.filter(({ isTaken }) => isTaken).length;
console.log(
  `The tests take ${taken} of ${branches.length} branches. Not measured: ${NOT_MEASURED.join(", ")}`,
);
if (faults.length > 0) process.exitCode = 1;
else console.log(`Each of the other ${branches.length - taken} has its reason.`);
