// SECURITY: what is found here runs with our rights, decides verdicts and is handed secret keys. So
// Node's `require` never does the search: it also tries NODE_PATH and folders in the user's home.
import { builtin, exists } from "./host.js";
import { fileOfCaller } from "./running-file.js";

/** The build puts in the version that all of our packages share. */
declare const BLS_VERSION: string;

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly main?: string;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
}

export interface Wanted {
  readonly name: string;
  readonly version: string;
}

/** Empty if the folder holds no package. */
export function readManifest(folder: string): Manifest {
  const file = builtin("path").join(folder, "package.json");
  try {
    return Object(JSON.parse(builtin("fs").readFileSync(file, "utf8")));
  } catch {
    // A stranger's broken or private folder must not end the search.
    return {};
  }
}

/** The `node_modules` folders in `start` and above it, nearest first. It looks no further than it is asked to. */
function* modulesAbove(start: string): Generator<string> {
  const { dirname, join } = builtin("path");
  if (exists(join(start, "node_modules"))) yield join(start, "node_modules");
  if (dirname(start) !== start) yield* modulesAbove(dirname(start));
}

/** Yarn's Plug'n'Play, and the caches of Deno and Bun, keep a map of dependencies and no `node_modules`. */
function hasDependencyMap(folder: string): boolean {
  const { pnp, deno, bun } = builtin("process").versions;
  const usesModules = folder.includes("node_modules") || exists(builtin("path").join(folder, "node_modules"));
  return Boolean(pnp || ((deno || bun) && !usesModules));
}

function lookUpInMap(folder: string, name: string): string[] {
  const { dirname, join } = builtin("path");
  const require = builtin("module").createRequire(join(folder, "package.json"));
  try {
    return [dirname(require.resolve(`${name}/package.json`))];
  } catch {
    // Each runtime has errors of its own for a package that is not there.
    return [];
  }
}

/**
 * The folders of these declared dependencies of the package in `folder`. They are alternatives, so only
 * the nearest `node_modules` that has any of them counts.
 */
export function findDependencies(folder: string, names: readonly string[]): string[] {
  if (hasDependencyMap(folder)) return names.flatMap((name) => lookUpInMap(folder, name));
  for (const modules of modulesAbove(folder)) {
    const found = names
      .map((name) => builtin("path").join(modules, name))
      .filter((each) => readManifest(each).name);
    if (found.length > 0) return found.map((each) => builtin("fs").realpathSync(each));
  }
  return [];
}

/** Where pnpm, or npm after a conflict, puts the dependencies of those of our packages that are in `modules`. */
function modulesOfOurPackages(modules: string): string[] {
  const { readdirSync, realpathSync } = builtin("fs");
  const { basename, dirname, join } = builtin("path");
  const scope = join(modules, "@bls");
  return (exists(scope) ? readdirSync(scope) : [])
    .map((entry) => join(scope, entry))
    .filter((folder) => readManifest(folder).version === BLS_VERSION)
    .map((folder) => realpathSync(folder))
    .flatMap((folder) => [join(folder, "node_modules"), dirname(dirname(folder))])
    .filter((folder) => basename(folder) === "node_modules");
}

/** Every folder where a bundle in `folder` may find the package `name`, nearest first. */
function* placesForBundle(folder: string, name: string): Generator<string> {
  if (builtin("process").versions.pnp) yield* lookUpInMap(folder, name);
  for (const above of modulesAbove(folder)) {
    const queue = new Set([above]);
    for (const modules of queue) {
      yield builtin("path").join(modules, name);
      for (const inner of modulesOfOurPackages(modules)) queue.add(inner);
    }
  }
}

function findForBundle(bundle: string, { name, version }: Wanted): string {
  const otherVersions = new Set<string>();
  for (const place of placesForBundle(builtin("path").dirname(bundle), name)) {
    const manifest = readManifest(place);
    if (manifest.name !== name) continue;
    if (manifest.version === version) return builtin("fs").realpathSync(place);
    otherVersions.add(String(manifest.version));
  }
  const found = otherVersions.size > 0 ? `, only ${[...otherVersions].join(" and ")}` : "";
  throw new Error(`no node_modules above ${bundle} has ${name} ${version}${found}`);
}

/** Unbundled, our code runs from its package's `dist`. */
function packageAround(file: string, name: string): string | undefined {
  const { sep } = builtin("path");
  const end = file.lastIndexOf(`${sep}dist${sep}`);
  return end > 0 && readManifest(file.slice(0, end)).name === name ? file.slice(0, end) : undefined;
}

/**
 * For the code of our package `owner`: the folder of that package, or of its `dependency`. Unbundled code
 * gets its own, and a bundle gets the version that it was built with, from a `node_modules` above it.
 * Otherwise it throws, and says where it looked.
 */
export function findInstalled(owner: string, dependency?: Wanted): string {
  const file = fileOfCaller(findInstalled);
  if (!file) throw new Error(`${owner} is not running from a file`);
  const home = packageAround(file, owner);
  if (!home) return findForBundle(file, dependency ?? { name: owner, version: BLS_VERSION });
  const found = dependency ? findDependencies(home, [dependency.name])[0] : home;
  if (!found) throw new Error(`${dependency?.name} is not installed`);
  return found;
}

/** For the code of our package `owner`: the text of a dependency's file. A bundle gets none, since it holds its own. */
export function readDependencyFile(owner: string, dependency: string, path: string): string | undefined {
  const caller = fileOfCaller(readDependencyFile);
  const home = caller && packageAround(caller, owner);
  const folder = home && findDependencies(home, [dependency])[0];
  const file = folder && builtin("path").join(folder, path);
  return file && exists(file) ? builtin("fs").readFileSync(file, "utf8") : undefined;
}
