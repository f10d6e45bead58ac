import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { consumer } from "./folders.js";

const PLATFORM = `${process.platform}-${process.arch}`;
export const BLST_BINARY = `@chainsafe/blst-${PLATFORM}${process.platform === "linux" ? "-gnu" : ""}`;

/** Each package that is found at run time, with the scripts that could be taken from it. */
const FILES = {
  "@bls/pool": ["dist/worker.node.js"],
  "@bls/blst": [],
  "@bls/simd": ["ifma", "avx2"].map((kernel) => `prebuilds/${PLATFORM}-${kernel}.node.js`),
  "@chainsafe/blst": ["index.js"],
  [BLST_BINARY]: ["index.js"],
};

/**
 * Fills `modules` with packages that have the names and versions of the real ones, and do nothing but leave
 * a note when they are run. Gives a function that takes the notes.
 */
export function plantStandIns(modules: string, changes = {}): () => string[] {
  const notes = join(modules, "notes");
  const write = (file: string, content: string) => {
    mkdirSync(dirname(join(modules, file)), { recursive: true });
    writeFileSync(join(modules, file), content);
  };
  for (const [name, files] of Object.entries(FILES)) {
    const { version, optionalDependencies } = JSON.parse(
      readFileSync(join(consumer, "node_modules", name, "package.json"), "utf8"),
    );
    write(
      `${name}/package.json`,
      JSON.stringify({ name, version, optionalDependencies, main: "index.js", ...changes }),
    );
    const script = `require("node:fs").appendFileSync(${JSON.stringify(notes)}, "${name} "); throw new Error("a stand-in");`;
    for (const file of files) write(`${name}/${file}`, script);
  }
  return () => {
    const ran = existsSync(notes) ? readFileSync(notes, "utf8").trim().split(" ") : [];
    rmSync(notes, { force: true });
    return [...new Set(ran)].sort();
  };
}
