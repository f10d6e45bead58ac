// Finds the files that a bundle cannot hold: addons, and a worker's script. Node's modules are fetched at
// run time, so that no bundler follows the search. For the other @bls packages; not a public interface.

interface Require {
  (specifier: string): unknown;
  resolve: { (specifier: string): string; paths(specifier: string): string[] | null };
}

interface Builtins {
  module: { createRequire(file: string): Require };
  fs: {
    existsSync(path: string): boolean;
    readdirSync(path: string): string[];
    realpathSync(path: string): string;
  };
}

declare const __filename: string | undefined;

function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  const host = globalThis as { process?: { getBuiltinModule?(name: Name): Builtins[Name] } };
  const found = host.process?.getBuiltinModule?.(name);
  if (!found) throw new Error("this runtime or bundle has no native addons");
  return found;
}

/** Node's own `require`, as `file` would have it. */
export const requireFrom = (file: string): Require => builtin("module").createRequire(file);

/** A CommonJS bundle has no `import.meta.url`, and webpack's is that of the machine that built it, so it comes last. */
export function placesOf(moduleUrl: string | undefined): string[] {
  const places = [typeof __filename === "string" ? __filename : undefined, moduleUrl];
  return places.filter((place): place is string => /^(file:|\/|\\\\|[a-z]:)/i.test(place ?? ""));
}

export const isMissing = (error: unknown): boolean =>
  String((error as { code?: unknown } | null)?.code).endsWith("MODULE_NOT_FOUND");

function manifestsInScope(require: Require, name: string): string[] {
  const fs = builtin("fs");
  return (require.resolve.paths(name) ?? [])
    .map((modules) => `${modules}/@bls`)
    .filter((scope) => fs.existsSync(scope))
    .flatMap((scope) => fs.readdirSync(scope).map((entry) => `${scope}/${entry}/package.json`))
    .filter((manifest) => fs.existsSync(manifest))
    .map((manifest) => fs.realpathSync(manifest));
}

/**
 * The `package.json` of an installed package. Under pnpm a bundle sees only the application's own
 * dependencies, so the search goes on through those that are ours.
 * SECURITY: it never starts from the working directory, whose files may be anybody's.
 */
export function findManifest(name: string, places: readonly string[]): string | undefined {
  const queue = new Set(places);
  for (const place of queue) {
    const require = requireFrom(place);
    try {
      return require.resolve(`${name}/package.json`);
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
    for (const manifest of manifestsInScope(require, name)) queue.add(manifest);
  }
  return undefined;
}
