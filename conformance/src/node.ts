import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { VectorSource } from "./case.js";

/** The public test data in `folder`, by default the one that `BLS_VECTORS` names. `undefined` if none is named. */
export function vectorsFromFolder(
  folder: string | undefined = process.env.BLS_VECTORS,
): VectorSource | undefined {
  if (!folder) return undefined;
  const root = resolve(folder);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`the public test data should be in ${root}, which is not a folder`);
  }
  return {
    read: (path) => new Uint8Array(readFileSync(join(root, path))),
    list: (path) => readdirSync(join(root, path)).filter((name) => !name.startsWith(".")),
  };
}
