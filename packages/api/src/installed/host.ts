// Node's modules are fetched at run time, so that no bundler follows the search.

interface Require {
  (specifier: string): unknown;
  readonly cache: Readonly<Record<string, unknown>>;
  resolve(specifier: string): string;
}

interface Builtins {
  fs: {
    existsSync(path: string): boolean;
    readdirSync(path: string): string[];
    readFileSync(path: string, encoding: "utf8"): string;
    realpathSync(path: string): string;
  };
  module: { createRequire(file: string): Require };
  path: {
    readonly sep: string;
    basename(path: string): string;
    dirname(path: string): string;
    isAbsolute(path: string): boolean;
    join(...parts: string[]): string;
  };
  process: { readonly versions: Readonly<Record<string, string | undefined>> };
  url: { fileURLToPath(url: string): string };
  vm: { runInNewContext(code: string): unknown };
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  const host = globalThis as { process?: { getBuiltinModule?(name: Name): Builtins[Name] } };
  const found = host.process?.getBuiltinModule?.(name);
  if (!found) throw new Error("this runtime or bundle has no native addons");
  return found;
}

/** Under a permission model, asking about a forbidden path throws. Nothing could be loaded from there. */
export function exists(path: string): boolean {
  const fs = builtin("fs");
  try {
    return fs.existsSync(path);
  } catch {
    return false;
  }
}

/** Loads exactly the file at this absolute path. */
export function requireFile(file: string): unknown {
  // `require` would go on to try `file.js` and `file/index.js`.
  if (!exists(file)) throw new Error(`${file} is missing`);
  return builtin("module").createRequire(file)(file);
}
