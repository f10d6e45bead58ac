import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** A minified browser bundle of a package, or of a file. A relative path starts in this folder. */
export async function bundle(specifier: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await build({
    stdin: {
      contents: `export * from ${JSON.stringify(specifier)};`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    define,
  });
  return outputFiles.map(({ text }) => text).join("");
}

export const gzippedBytes = (code: string): number => gzipSync(code, { level: 9 }).length;
