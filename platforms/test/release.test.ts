import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { copyRepository, emptyProject, scratch, signAndVerify, tarballs, tool } from "../support/folders.js";
import { REPOSITORY, run, startServer } from "../support/shell.js";

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A registry on loopback with no uplink, which takes only our scope. */
async function startRegistry(): Promise<string> {
  const config = join(scratch, "verdaccio.yaml");
  const packages = { "@bls/*": { access: "$all", publish: "$all" } };
  writeFileSync(
    config,
    JSON.stringify({ storage: join(scratch, "registry"), packages, log: { type: "stdout", level: "warn" } }),
  );
  const server = await startServer(scratch, tool("verdaccio"), [
    "--config",
    config,
    "--listen",
    `127.0.0.1:${await freePort()}`,
  ]);
  onTestFinished(server.stop);
  return server.url;
}

test("pnpm release: version, publish all, install one by name", async () => {
  const registry = await startRegistry();
  const npmrc = `@bls:registry=${registry}\n${registry.replace("http:", "")}:_authToken=rehearsal\n`;
  const copy = await copyRepository("release");
  writeFileSync(join(copy, ".changeset/rehearsal.md"), '---\n"@bls/api": minor\n---\n\nA rehearsal.\n');
  await run(copy, "pnpm", ["install", "--frozen-lockfile"]);
  await run(copy, "pnpm", ["version-packages"]);
  writeFileSync(join(copy, ".npmrc"), npmrc);
  await run(copy, "pnpm", ["release"], { npm_config_registry: registry });

  const versionIn = (root: string): string =>
    JSON.parse(readFileSync(join(root, "packages/api/package.json"), "utf8")).version;
  const version = versionIn(copy);
  expect(version).not.toBe(versionIn(REPOSITORY));
  for (const tarball of readdirSync(tarballs)) {
    const listing = await (await fetch(`${registry}@bls/${tarball.split("-")[1]}`)).json();
    expect(listing["dist-tags"], tarball).toEqual({ latest: version });
  }
  for (const [name, backend] of [
    ["noble", "noble"],
    ["auto", "blst"],
  ]) {
    const project = emptyProject(`by-name-${name}`);
    writeFileSync(join(project, ".npmrc"), npmrc);
    await run(project, "npm", ["install", "--ignore-scripts", "--no-audit", `@bls/${name}`]);
    expect(await signAndVerify(project, `@bls/${name}`)).toBe(`${backend} true\n`);
  }
});
