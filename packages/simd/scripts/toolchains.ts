// Which compiler builds an addon for which platform. With CXX set, no other compiler is tried.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Toolchain {
  /** The folder of native/hosts/node that it builds with. */
  readonly system: "linux" | "win32";
  readonly compiler: string;
  /** For every step. */
  readonly flags: readonly string[];
  readonly linkFlags: readonly string[];
}

export const THIS_PLATFORM = `${process.platform}-${process.arch}`;

const CLANG = process.env.CXX || "clang++-19";
const GCC = process.env.CXX || "g++";

const FREESTANDING = ["-O2", "-ffreestanding", "-fno-stack-protector"];
// Windows would never run a global's constructor, and Linux would run it before the processor's check.
const CLANG_FLAGS = [...FREESTANDING, "-nostdlibinc", "-Werror=global-constructors"];
// `now` makes a missing function an error at load, and not a crash later. linux/os.c explains `nodelete`.
const LINUX_LINK_FLAGS = ["-shared", "-Wl,-z,now,-z,nodelete,-z,noexecstack"];

/** These need nothing of the system that they build for. */
const CROSS: Record<string, Toolchain> = {
  "linux-x64": {
    system: "linux",
    compiler: CLANG,
    flags: ["--target=x86_64-linux-gnu", ...CLANG_FLAGS, "-fPIC"],
    linkFlags: [...LINUX_LINK_FLAGS, "-nostdlib", "-fuse-ld=lld"],
  },
  "win32-x64": {
    system: "win32",
    compiler: CLANG,
    // Without Microsoft's dialect, Clang's own headers include none of Microsoft's.
    flags: [
      "--target=x86_64-pc-windows-msvc",
      ...CLANG_FLAGS,
      "-fno-ms-compatibility",
      "-fgnuc-version=4.2.1",
      "-U_MSC_VER",
    ],
    // `Brepro` leaves out the time of day.
    linkFlags: ["-shared", "-nostdlib", "-fuse-ld=lld", "-Wl,/entry:on_library_event,/noimplib,/Brepro"],
  },
};

const AT_HAND: Toolchain = {
  system: "linux",
  compiler: GCC,
  flags: [...FREESTANDING, "-fPIC"],
  linkFlags: [...LINUX_LINK_FLAGS, "-nostdlib", "-lgcc"],
};

export const SANITIZING: Toolchain = {
  system: "linux",
  compiler: GCC,
  flags: ["-O1", "-g1", "-fPIC", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
  linkFlags: LINUX_LINK_FLAGS,
};

/** Counts branches. It names its compiler, since the counts suit only the same version of llvm-cov. */
export const COUNTING: Toolchain = {
  system: "linux",
  compiler: "clang++-19",
  flags: ["-O1", "-fPIC", "-fprofile-instr-generate", "-fcoverage-mapping"],
  linkFlags: LINUX_LINK_FLAGS,
};

/** The newest feature that the kernel uses, and the entry point that a link for Windows asks for. */
const TRIAL = `static_assert(__has_builtin(__builtin_shufflevector));
extern "C" int on_library_event() { return 1; }`;

/** Whether it compiles and links a small library here. */
export function works({ compiler, flags, linkFlags }: Toolchain): boolean {
  const folder = mkdtempSync(join(tmpdir(), "bls-toolchain-"));
  try {
    const args = [...flags, "-std=c++20", "-x", "c++", "-", ...linkFlags, "-o", join(folder, "trial.node")];
    return spawnSync(compiler, args, { input: TRIAL }).status === 0;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function candidatesFor(platform: string): Toolchain[] {
  const cross = CROSS[platform];
  const isThisLinux = platform === THIS_PLATFORM && process.platform === "linux";
  return [...(cross ? [cross] : []), ...(isThisLinux ? [AT_HAND] : [])];
}

const found = new Map<string, Toolchain | undefined>();

function find(platform: string): Toolchain | undefined {
  if (!found.has(platform)) found.set(platform, candidatesFor(platform).find(works));
  return found.get(platform);
}

/** Why nothing can be compiled for a platform, if that is so. */
export function compilerTrouble(platform: string = THIS_PLATFORM): string | undefined {
  if (find(platform)) return undefined;
  const candidates = candidatesFor(platform);
  if (candidates.length === 0) return `there is no native host for ${platform}`;
  const needed = candidates.map((each) => (each === AT_HAND ? "GCC 12 or later" : "clang-19 with lld-19"));
  const tried = [...new Set(candidates.map(({ compiler }) => compiler))];
  return `there is no C++20 compiler for ${platform}, which takes ${needed.join(", or ")} (tried ${tried.join(" and ")}; CXX chooses another)`;
}

/** Throws the trouble, if there is any. */
export function toolchainFor(platform: string): Toolchain {
  const toolchain = find(platform);
  if (!toolchain) throw new Error(compilerTrouble(platform));
  return toolchain;
}
