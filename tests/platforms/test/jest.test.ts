import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyProject, installationWithout } from "../support/folders.js";
import { withPrograms } from "../support/project.js";
import { REPOSITORY, run } from "../support/shell.js";
import { installTools } from "../support/tools.js";

const [, section] = readFileSync(join(REPOSITORY, "docs/backends.md"), "utf8").split("### Jest\n");
const documented = /^npm install --save-dev (.*)/m.exec(section)[1].split(" ");
const configuration = /^```json\n(.*?)^```/ms.exec(section)[1];

const toolchain = await installTools({
  jest: "30.5.2",
  "jest-environment-jsdom": "30.5.2",
  ...Object.fromEntries(documented.map((specifier) => specifier.split(/(?<!^)@/))),
});
// Jest goes in the folder above, because it and the suite need different versions of a package.
symlinkSync(join(toolchain, "node_modules"), join(emptyProject("jest"), "node_modules"));
const project = withPrograms(installationWithout("jest/project", /^$/));
writeFileSync(join(project, "package.json"), JSON.stringify({ private: true }));
writeFileSync(join(project, "jest.config.json"), configuration);

test.each([
  ["node", "7 passed, 7 total"],
  ["jsdom", "1 skipped, 5 passed, 6 total"],
])("the documented configuration, in the %s environment", async (environment, summary) => {
  const args = [`--env=${environment}`, "--testTimeout=120000", "--cacheDirectory=.cache", "--no-watchman"];
  expect(await run(project, join(toolchain, "node_modules/.bin/jest"), args)).toContain(summary);
});
