// Node takes about a millisecond for each module, so a package ships one file for each entry point, and a
// few that they share. Other packages, ours too, stay imports.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";

type Target = string | { readonly [condition: string]: Target };

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly sideEffects?: unknown;
  readonly exports: Record<string, { readonly default: string }>;
  readonly imports?: Record<string, Target>;
  readonly bin?: Record<string, string>;
}

export const readManifest = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

const filesOf = (target: Target): string[] =>
  typeof target === "string" ? [target] : Object.values(target).flatMap(filesOf);

/** Bundles every script that the manifest in `folder` names, with source maps. */
export async function bundlePackage(folder: string, dist: string): Promise<void> {
  const { version, exports, imports = {}, bin = {} } = readManifest(folder);
  const entries = filesOf({ exports, imports, bin }).flatMap(
    (file) => /^\.\/dist\/(.*)\.js$/.exec(file)?.[1] ?? [],
  );
  await build({
    cwd: folder,
    input: Object.fromEntries(entries.map((entry) => [entry, `./src/${entry}.ts`])),
    external: (specifier) => /^(@|#|[a-z][^:]|node:)/.test(specifier) || specifier.endsWith(".wasm"),
    makeAbsoluteExternalsRelative: false,
    platform: "neutral",
    transform: { target: "es2022", define: { BLS_VERSION: JSON.stringify(version) } },
    output: { dir: dist, sourcemap: true, minifyInternalExports: false, minify: false },
  });
}
