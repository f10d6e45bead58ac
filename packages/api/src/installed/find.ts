// SECURITY: what is found here runs with our rights, decides verdicts and is handed secret keys. So
// Node's `require` never does the search: it also tries NODE_PATH and folders in the user's home.
import { builtin } from "./host.js";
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

/** The `node_modules` folders in `start` and above it, nearest first. */
function modulesAbove(start: string): string[] {
  const { dirname, join } = builtin("path");
  const parent = dirname(start);
  const here = join(start, "node_modules");
  return [
    ...(builtin("fs").existsSync(here) ? [here] : []),
    ...(parent === start ? [] : modulesAbove(parent)),
  ];
}

/** The folder of a declared dependency of the package in `folder`. */
export function findDependency(folder: string, name: string): string | undefined {
  const { dirname, join } = builtin("path");
  const { pnp, deno } = builtin("process").versions;
  // Yarn's Plug'n'Play and Deno's own cache keep a map of dependencies, and no node_modules.
  if (pnp || (deno && !folder.includes("node_modules"))) {
    try {
      return dirname(
        builtin("module").createRequire(join(folder, "package.json")).resolve(`${name}/package.json`),
      );
    } catch {
      return undefined;
    }
  }
  const found = modulesAbove(folder)
    .map((modules) => join(modules, name))
    .find((candidate) => readManifest(candidate).name !== undefined);
  return found && builtin("fs").realpathSync(found);
}

/** Where pnpm, or npm after a conflict, puts the dependencies of those of our packages that are in `modules`. */
function modulesOfOurPackages(modules: string): string[] {
  const { existsSync, readdirSync, realpathSync } = builtin("fs");
  const { basename, dirname, join } = builtin("path");
  const scope = join(modules, "@bls");
  return (existsSync(scope) ? readdirSync(scope) : [])
    .map((entry) => join(scope, entry))
    .filter((folder) => readManifest(folder).version === BLS_VERSION)
    .map((folder) => realpathSync(folder))
    .flatMap((folder) => [join(folder, "node_modules"), dirname(dirname(folder))])
    .filter((folder) => basename(folder) === "node_modules");
}

function findAboveBundle(bundle: string, { name, version }: Wanted): string {
  const { dirname, join } = builtin("path");
  const otherVersions = new Set<string>();
  const queue = new Set(modulesAbove(dirname(bundle)));
  for (const modules of queue) {
    const manifest = readManifest(join(modules, name));
    if (manifest.name === name && manifest.version === version)
      return builtin("fs").realpathSync(join(modules, name));
    if (manifest.name === name) otherVersions.add(String(manifest.version));
    for (const inner of modulesOfOurPackages(modules)) queue.add(inner);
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
  if (!home) return findAboveBundle(file, dependency ?? { name: owner, version: BLS_VERSION });
  const found = dependency ? findDependency(home, dependency.name) : home;
  if (!found) throw new Error(`${dependency?.name} is not installed`);
  return found;
}

/** For the code of our package `owner`: the text of a dependency's file. A bundle gets none, since it holds its own. */
export function readDependencyFile(owner: string, dependency: string, path: string): string | undefined {
  const caller = fileOfCaller(readDependencyFile);
  const home = caller && packageAround(caller, owner);
  const folder = home && findDependency(home, dependency);
  const { existsSync, readFileSync } = builtin("fs");
  const file = folder && builtin("path").join(folder, path);
  return file && existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
