import { cpSync } from "node:fs";
import { join } from "node:path";
import { installationWithout } from "./folders.js";
import { REPOSITORY } from "./shell.js";

/** Adds the programs of `tests/platforms/consumer` to a project. */
export function withPrograms(project: string): string {
  cpSync(join(REPOSITORY, "tests/platforms/consumer"), project, { recursive: true });
  return project;
}

/** The installed tarballs and a toolchain in one `node_modules`: Turbopack and Metro follow no link out of it. */
export function projectWith(name: string, toolchain: string): string {
  const project = withPrograms(installationWithout(name, /^$/));
  const options = { recursive: true, verbatimSymlinks: true, force: false };
  cpSync(join(toolchain, "node_modules"), join(project, "node_modules"), options);
  return project;
}
