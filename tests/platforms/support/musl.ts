// Bun for musl, on Debian's musl. Bun needs a few functions of libstdc++, and Debian has none built for
// musl. So they are taken from the static one for glibc.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./folders.js";
import { run } from "./shell.js";
import { installTools } from "./tools.js";

const BUN = "@oven/bun-linux-x64-musl";

/** What those functions want of glibc. Without them, threads' objects are not destroyed and nothing can throw. */
const GLIBC_EXTRAS = `
  char __libc_single_threaded;
  int __cxa_thread_atexit_impl(void) { return 0; }
  int _dl_find_object(void) { return -1; }`;

async function linkLibstdcxx(folder: string, program: string): Promise<void> {
  const wanted = (await run(folder, "nm", ["-D", program])).match(/(?<= U )(_Z|__cxa_|__once_)\w+/g);
  writeFileSync(join(folder, "extras.c"), GLIBC_EXTRAS);
  writeFileSync(join(folder, "exports.map"), `{ global: ${wanted.join("; ")}; local: *; };`);
  await run(folder, "gcc", [
    ...["-shared", "-fPIC", "-nodefaultlibs", "-Wl,--gc-sections,--version-script=exports.map"],
    ...wanted.map((name) => `-Wl,--undefined=${name}`),
    ...["extras.c", "-l:libstdc++.a", "-lgcc_eh", "-lgcc", "-o", "libstdc++.so.6"],
  ]);
}

/** Gives a function that runs Bun on musl, as `run` runs a command. */
export async function prepareMusl(): Promise<(cwd: string, args: string[]) => Promise<string>> {
  // Without --force, npm refuses packages for another C library.
  const tools = await installTools({ [BUN]: "1.5.0" }, { flags: ["--force"] });
  const bun = join(tools, "node_modules", BUN, "bin/bun");
  const libraries = join(scratch, "musl-libraries");
  mkdirSync(libraries);
  await linkLibstdcxx(libraries, bun);
  return (cwd, args) => run(cwd, bun, args, { LD_LIBRARY_PATH: libraries });
}
