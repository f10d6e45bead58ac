// @bls/chainsafe's tarball, under the original's name and beneath a real dependant.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { BROWSER_SETTINGS, CLIENT_PACKAGES } from "../../../bench/dist/light-client/client.js";
import { openPage } from "../support/chromium.js";
import { emptyProject, requireTool, tarballs, tool } from "../support/folders.js";
import { serveFolder } from "../support/serve.js";
import { REPOSITORY, resultOf, run } from "../support/shell.js";

const vectors = process.env.BLS_VECTORS;

const tarballOf = (name: string) =>
  join(
    tarballs,
    readdirSync(tarballs).find((file) => file.startsWith(`bls-${name}-`)),
  );

test("each subpath has types under module: commonjs, which resolves as Node 10 did", async () => {
  const flags = ["--no-definitely-typed", "--ignore-rules", "cjs-resolves-to-esm"];
  await run(tarballs, tool("attw"), [tarballOf("chainsafe"), "--profile", "strict", ...flags]);
});

const CHOOSE_SIMD = `
  import { load } from "@bls/simd";
  import { setBackend } from "@chainsafe/bls/backend";
  setBackend(load());`;

const app = (backend: string, report: string) => `
  import { load } from "${backend}";
  import { chain } from "./chain.js";
  import { follow, refusalOf, withWrongSignature } from "./job.js";
  let slot;
  const engines = (await load()).backend.trace(() => { slot = follow(chain); });
  ${report}("RESULT " + JSON.stringify({ slot, engines, refusal: refusalOf(withWrongSignature(chain)) }));`;

describe.skipIf(!vectors)("@lodestar/light-client, through an override", () => {
  let project: string;
  let expected: { slot: number; refusal: string };

  beforeAll(async () => {
    project = emptyProject("light-client");
    const dependencies = Object.fromEntries([
      ["@chainsafe/bls", `file:${tarballOf("chainsafe")}`],
      ...["api", "auto", "blst", "mcl", "noble", "simd"].map((name) => [
        `@bls/${name}`,
        `file:${tarballOf(name)}`,
      ]),
      ...Object.entries(CLIENT_PACKAGES),
    ]);
    const readme = readFileSync(join(REPOSITORY, "packages/chainsafe/README.md"), "utf8");
    const { overrides } = JSON.parse(/^```json\n(.*?)^```/ms.exec(readme)[1]);
    writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", dependencies, overrides }));
    await run(project, "npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"]);

    const [bootstrap, updates] = ["bootstrap", "updates"].map((name) =>
      JSON.parse(readFileSync(join(vectors, `ethereum-chain/light-client/${name}.json`), "utf8")),
    );
    expect(updates).toHaveLength(6);
    expected = {
      slot: Number(updates[5].data.finalized_header.beacon.slot),
      refusal: "Invalid aggregate signature",
    };
    writeFileSync(
      join(project, "chain.js"),
      `export const chain = ${JSON.stringify({ bootstrap, updates })};`,
    );
    writeFileSync(join(project, "backend.js"), CHOOSE_SIMD);
    cpSync(join(REPOSITORY, "bench/dist/light-client/job.js"), join(project, "job.js"));
  });

  test("no copy of the original is left", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    const copies = Object.keys(packages).filter((path) => path.endsWith("/@chainsafe/bls"));
    expect(copies.map((path) => packages[path].name)).toEqual(["@bls/chainsafe"]);
  });

  test.each([
    ["blst", "@bls/auto", []],
    ["simd", "@bls/simd", ["--import", "./backend.js"]],
  ])("in Node, on %s, it follows mainnet and refuses a changed update", async (engine, backend, flags) => {
    writeFileSync(join(project, "app.js"), app(backend, "console.log"));
    const result = resultOf(await run(project, process.execPath, [...flags, "app.js"]));
    expect(result).toEqual({ ...expected, engines: expect.arrayContaining([engine]) });
  });

  test.each([
    ["mcl", "@bls/auto", ""],
    ["simd", "@bls/simd", 'import "./backend.js";'],
  ])("in Chromium, on %s, it does the same", async (engine, backend, firstLine) => {
    writeFileSync(join(project, "page.js"), firstLine + app(backend, "document.body.append"));
    writeFileSync(
      join(project, "index.html"),
      '<!doctype html><body><script type="module" src="bundle.js"></script>',
    );
    await requireTool("esbuild").build({
      absWorkingDir: project,
      entryPoints: ["page.js"],
      outfile: "bundle.js",
      bundle: true,
      format: "esm",
      ...BROWSER_SETTINGS,
    });
    const { page, errors } = await openPage(await serveFolder(project));
    await expect.poll(async () => errors[0] ?? page.textContent("body"), { timeout: 120_000 }).toMatch(/\S/);
    expect(errors).toEqual([]);
    expect(resultOf(await page.textContent("body"))).toEqual({ ...expected, engines: [engine] });
  });
});
