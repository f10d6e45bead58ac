// Rebuilds kernel.wasm, which is kept in git. With --check it requires the same bytes, and writes nothing.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileWasm } from "./compile-wasm.js";
import { KERNEL_SOURCE, PACKAGE } from "./sources.js";

const file = join(PACKAGE, "kernel.wasm");
const built = await compileWasm(KERNEL_SOURCE, { names: process.argv.includes("--names") });
if (!process.argv.includes("--check")) writeFileSync(file, built);
else if (!readFileSync(file).equals(built)) throw new Error("kernel.wasm is stale: run `pnpm build:wasm`");
