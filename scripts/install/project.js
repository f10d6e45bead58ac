// The user's project: where it is, which package manager it uses, and what it has of ours.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { CLONE, PACKAGES } from "./packages.js";

/** @typedef {import("./packages.js").Package} Package */
/** @typedef {"npm" | "pnpm" | "yarn" | "bun"} Manager */

/**
 * @typedef {object} Project
 * @property {string} folder
 * @property {string} root The root of its workspace, or else its own folder.
 * @property {Manager} manager
 * @property {Map<string, Package>} installed By the name that the project uses, which may be an alias.
 */

/** @type {[file: string, manager: Manager][]} */
const MARKS = [
  ["pnpm-lock.yaml", "pnpm"],
  ["pnpm-workspace.yaml", "pnpm"],
  ["node_modules/.pnpm", "pnpm"],
  ["package-lock.json", "npm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
];

/** @type {(folder: string) => string[]} */
const withParents = (folder) =>
  dirname(folder) === folder ? [folder] : [folder, ...withParents(dirname(folder))];

/** @type {(folder: string) => { packageManager?: string, workspaces?: unknown, [field: string]: unknown }} */
function readManifest(folder) {
  const file = join(folder, "package.json");
  if (!existsSync(file)) return {};
  try {
    // Windows editors may write a byte-order mark, which npm accepts.
    return { ...JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) };
  } catch (cause) {
    throw new Error(`cannot read ${file} as JSON in UTF-8: ${/** @type {Error} */ (cause).message}`, {
      cause,
    });
  }
}

/** @type {(folder: string) => Manager | undefined} */
function managerOf(folder) {
  const declared = String(readManifest(folder).packageManager).split("@")[0];
  const mark =
    MARKS.find(([, manager]) => manager === declared) ??
    MARKS.find(([file]) => existsSync(join(folder, file)));
  return mark?.[1];
}

/** @type {(folder: string) => boolean} */
const isWorkspaceRoot = (folder) =>
  existsSync(join(folder, "pnpm-workspace.yaml")) || readManifest(folder).workspaces !== undefined;

/** @type {(folder: string) => Map<string, Package>} */
function installedIn(folder) {
  const { dependencies, devDependencies, optionalDependencies } = readManifest(folder);
  const specs = Object.entries(Object.assign({}, dependencies, devDependencies, optionalDependencies));
  const installed = new Map();
  for (const [name, spec] of specs) {
    const shortName = /[\\/:]bls-([a-z]+)-\d[^\\/]*\.tgz$/.exec(String(spec))?.[1];
    const ours = PACKAGES.find((each) => each.shortName === shortName);
    if (ours) installed.set(name, ours);
  }
  return installed;
}

/**
 * As for npm, the project is the nearest folder that has a package.json.
 * @type {(cwd: string) => Project}
 */
export function findProject(cwd) {
  const folders = withParents(realpathSync(cwd));
  if (folders.some((each) => relative(each, CLONE) === ""))
    throw new Error("this folder is inside the clone. Run the command in your own project's folder.");
  const folder = folders.find((each) => existsSync(join(each, "package.json"))) ?? cwd;
  const workspace = withParents(folder).find(isWorkspaceRoot) ?? folder;
  // A project with a lock file of its own only happens to lie under the workspace.
  const root = existsSync(join(folder, "package-lock.json")) ? folder : workspace;
  return {
    folder,
    root,
    manager: managerOf(root) ?? managerOf(folder) ?? "npm",
    installed: installedIn(folder),
  };
}
