import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inject } from "vitest";
import { REPOSITORY, run } from "./shell.js";

export const { scratch, tools, tarballs, consumer } = inject("folders");

export const tool = (name: string): string => join(tools, "node_modules/.bin", name);
export const requireTool = createRequire(join(tools, "package.json"));

export function emptyProject(name: string): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return folder;
}

/** A copy of the installation, without the `removed` entries of these folders of `node_modules`. */
export function installationWithout(name: string, removed: RegExp): string {
  const project = emptyProject(name);
  const modules = join(project, "node_modules");
  cpSync(join(consumer, "node_modules"), modules, { recursive: true, verbatimSymlinks: true });
  for (const folder of ["@bls/simd", "@bls", "@chainsafe"]) {
    for (const entry of readdirSync(join(modules, folder)))
      if (removed.test(`${folder}/${entry}`)) rmSync(join(modules, folder, entry), { recursive: true });
  }
  return project;
}

/** A new repository with the working tree's files, committed or not, and nothing built. */
export async function copyRepository(name: string): Promise<string> {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const git = (...args: string[]) => run(folder, "git", args);
  await git("init", "--initial-branch=main");
  await git("config", "user.name", "rehearsal");
  await git("config", "user.email", "rehearsal@example.invalid");
  await git(`--work-tree=${REPOSITORY}`, "add", "--all", REPOSITORY);
  await git("commit", "--message=Copy");
  await git("reset", "--hard");
  return folder;
}

/** Runs the session in docs/cli.md with the `bls` command that is installed in a project. */
export async function runDocumentedSession(project: string): Promise<{ output: string; documented: string }> {
  const session = /^```console\n(.*?)^```/ms
    .exec(readFileSync(join(REPOSITORY, "docs/cli.md"), "utf8"))[1]
    .split("\n");
  const script = session.flatMap((line) => (line.startsWith("$ ") ? line.slice(2) : [])).join("\n");
  // npx must find the installed command, and never fetch one.
  const env = { npm_config_yes: "false", npm_config_offline: "true" };
  const output = await run(
    mkdtempSync(join(project, "session-")),
    "bash",
    ["-c", `exec 2>&1\n${script}\ntrue`],
    env,
  );
  return { output, documented: session.filter((line) => !line.startsWith("$ ")).join("\n") };
}

/** Signs and verifies with the named package, and gives the backend's name and kernel with the verdict. */
export function signAndVerify(project: string, from: string): Promise<string> {
  const script = `
    import { load, SecretKey } from "${from}";
    const { minPk: { pop }, backend } = await load();
    const key = SecretKey.random();
    console.log([backend.name, backend.kernel].join(" ").trim(), pop.verify(pop.publicKey(key), Uint8Array.of(1), pop.sign(key, Uint8Array.of(1))));`;
  return run(project, process.execPath, ["--input-type=module", "-e", script]);
}
