// `npm install git+…` takes the root package, and npm cannot resolve `workspace:` ranges. So this
// compiles the packages' sources into one folder, where they import each other by relative paths.
// It runs by `node --import tsx`: the `tsx` command opens a socket, whose path is too long in pnpm's store.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

type Target = string | { [condition: string]: Target };
interface Manifest {
  version: string;
  exports: Record<string, { default: string }>;
  imports?: Record<string, Target>;
}

const PACKAGES = [
  "api",
  "noble",
  "mcl",
  "blst",
  "simd",
  "auto",
  "pool",
  "keys",
  "threshold",
  "ethereum",
  "drand",
  "ox",
  "harness",
  "cli",
];

// pnpm runs `prepare` on every install in the workspace, where this output is of no use.
// biome-ignore lint/suspicious/noUndeclaredEnvVars: turbo does not run this script
const underNpm = process.env.npm_config_user_agent?.startsWith("npm/");
if (process.argv.includes("--only-under-npm") && !underNpm) process.exit(0);

const root = fileURLToPath(new URL("..", import.meta.url));
// An install that skips this script has no code, and then this name is in the error.
const dist = join(root, "made-by-install-script");
const staging = join(dist, "staging");
const manifestOf = (name: string): Manifest =>
  JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));

function relink(source: string, file: string): string {
  // A package's folder is also its `dist` here.
  return source
    .replace('"../../kernel.wasm"', '"../kernel.wasm"')
    .replace(/(?<=from |import\(|module )"@bls\/(\w+)(\/\w+)?"/g, (whole, name: string, subpath = "") => {
      const target = PACKAGES.includes(name) && manifestOf(name).exports[`.${subpath}`]?.default;
      if (!target) return whole;
      const path = relative(dirname(file), join(staging, name, target.replace("./dist/", "")));
      return JSON.stringify(`./${path.replaceAll(sep, "/")}`);
    });
}

function write(file: string, content: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

// Only the wasm kernel is in git. The native ones would need a compiler.
await import("../packages/simd/scripts/embed-wasm.js");
rmSync(dist, { recursive: true, force: true });
cpSync(join(root, "packages/simd/kernel.wasm"), join(dist, "simd/kernel.wasm"));
for (const name of PACKAGES) {
  const sources = join(root, "packages", name, "src");
  for (const path of readdirSync(sources, { recursive: true, encoding: "utf8" })) {
    const file = join(staging, name, path);
    if (path.endsWith(".ts")) write(file, relink(readFileSync(join(sources, path), "utf8"), file));
  }
  // A manifest in each folder keeps that package's own `#imports` working.
  const { version, imports } = manifestOf(name);
  const scope = JSON.stringify({ type: "module", version, imports }).replaceAll("./dist/", "./");
  for (const folder of [staging, dist]) write(join(folder, name, "package.json"), scope);
}

const compilerOptions = { rootDir: ".", outDir: "../compiled", types: ["node"] };
write(
  join(staging, "tsconfig.json"),
  JSON.stringify({ extends: "../../tsconfig.base.json", compilerOptions, include: ["."] }),
);
const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
execFileSync(process.execPath, [join(typescript, "bin/tsc"), "-p", staging], { stdio: "inherit" });
cpSync(join(dist, "compiled"), dist, { recursive: true });
for (const folder of ["staging", "compiled"]) rmSync(join(dist, folder), { recursive: true });
