// Builds this clone's packages, and installs them in the project where it is run.
// It and scripts/install/ are plain JavaScript with no dependency, since they run before anything is built.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { instructionsFor } from "./scripts/install/instructions.js";
import { CLONE, findPackage, PACKAGES, withDependencies } from "./scripts/install/packages.js";
import { runProgram } from "./scripts/install/programs.js";
import { findProject } from "./scripts/install/project.js";

const HELP = `Usage: node ${join(CLONE, "install.js")} [--no-build] [PACKAGE...]

Run it in your project. It builds the packages, and installs those that you name, such as auto or
@bls/simd, with those that they depend on. With no name it installs them all.

  --no-build  take the tarballs that an earlier run or \`pnpm tarballs\` made

Packages: ${PACKAGES.map(({ shortName }) => shortName).join(", ")}`;

/** @type {(cwd: string, command: string, args: string[], failure: string) => void} */
function runStep(cwd, command, args, failure) {
  try {
    runProgram(command, args, { cwd, stdio: "inherit" });
  } catch (cause) {
    const isMissing = /** @type {NodeJS.ErrnoException} */ (cause).code === "ENOENT";
    throw new Error(`${failure}: ${isMissing ? `${command} is not on PATH` : "see the output above"}`, {
      cause,
    });
  }
}

/** @type {(names: string[], build: boolean) => void} */
function install(names, build) {
  const wanted = names.length > 0 ? names.map(findPackage) : PACKAGES;
  const project = findProject(process.cwd());
  // A build replaces every tarball, so what an earlier run installed is installed again, in step.
  const packages = withDependencies([...wanted, ...project.installed.values()]);
  const byName = new Map([
    ...packages.map((each) => /** @type {const} */ ([each.name, each])),
    ...project.installed,
  ]);

  if (build) runStep(CLONE, "npx", ["--yes", "pnpm@10", "tarballs"], "the build failed");
  const missing = packages.find(({ tarball }) => !existsSync(tarball));
  if (missing) throw new Error(`there is no ${missing.tarball}: run this without --no-build`);

  if (project.manager !== "npm") throw new Error(instructionsFor(project, byName));
  // Without a manifest, npm would take any node_modules above this folder for the project's.
  const manifest = join(project.folder, "package.json");
  if (!existsSync(manifest)) writeFileSync(manifest, "{}\n");
  const specs = [...byName].map(([name, { tarball }]) => `${name}@file:${tarball}`);
  runStep(project.folder, "npm", ["install", ...specs], "npm could not install the packages");
  console.log(`Installed in ${project.folder}: ${[...byName.keys()].join(", ")}`);
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { "no-build": { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) console.log(HELP);
  else install(positionals, !values["no-build"]);
} catch (error) {
  const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  const isUsage = code?.startsWith("ERR_PARSE_ARGS");
  console.error(`install.js: ${isUsage ? `${message.split(". ")[0]}\n\n${HELP}` : message}`);
  process.exitCode = 1;
}
