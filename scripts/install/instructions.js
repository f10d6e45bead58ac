// pnpm, Yarn and Bun look in the registry for our packages' dependencies on each other, unless the
// project overrides each. The user adds those lines, since only they can merge them with their own.
import { join, sep } from "node:path";

/** @typedef {import("./packages.js").Package} Package */

/** @type {(each: Package) => string} */
const specOf = ({ tarball }) => `file:${tarball.replaceAll(sep, "/")}`;

/** @type {(project: import("./project.js").Project, byName: ReadonlyMap<string, Package>) => string} */
export function instructionsFor({ folder, root, manager }, byName) {
  const entries = [...new Set(byName.values())].map(
    (each) => `  "${each.name}": ${JSON.stringify(specOf(each))}`,
  );
  const field = manager === "yarn" ? "resolutions" : "overrides";
  const [file, lines] =
    manager === "pnpm"
      ? ["pnpm-workspace.yaml", `${field}:\n${entries.join("\n")}`]
      : ["package.json", `"${field}": {\n${entries.join(",\n")}\n}`];
  const specs = [...byName].map(([name, each]) => `"${name}@${specOf(each)}"`);
  return [
    `the tarballs are ready, but nothing is installed yet, because this project uses ${manager}.`,
    `1. Add these lines to ${join(root, file)}. If the project has ${field} already, add the entries there.`,
    lines,
    `2. Run this in ${folder}:`,
    `${manager} add ${specs.join(" ")}`,
  ].join("\n\n");
}
