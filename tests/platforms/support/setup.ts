// Installs the runtimes, and the packed packages, in folders outside the checkout.
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { REPOSITORY, run } from "./shell.js";
import { installTools } from "./tools.js";

// The npm package `node` fetches these in an install script; naming them needs none.
const nodeBuild = `npm:node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`;

const TOOLS = {
  "@arethetypeswrong/cli": "0.18.5",
  bun: "1.5.0",
  deno: "2.9.6",
  esbuild: "0.28.2",
  node20: `${nodeBuild}@20.19.0`,
  node22: `${nodeBuild}@22.24.0`,
  node24: `${nodeBuild}@24.24.0`,
  "playwright-core": "1.66.1",
  publint: "0.3.25",
  verdaccio: "6.8.0",
  vite: "8.4.4",
  webpack: "5.114.1",
  workerd: "1.20261211.1",
};

const allowScripts = { bun: true, deno: true, esbuild: true, workerd: true };

async function installTarballs(scratch: string) {
  const tarballs = join(scratch, "tarballs");
  const consumer = join(scratch, "consumer");
  await run(REPOSITORY, "pnpm", ["--filter", "@bls/*", "pack", "--pack-destination", tarballs]);
  cpSync(join(REPOSITORY, "tests/platforms/consumer"), consumer, { recursive: true });
  writeFileSync(join(consumer, "package.json"), JSON.stringify({ private: true, type: "module" }));
  const files = readdirSync(tarballs).map((name) => join(tarballs, name));
  await run(consumer, "npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", ...files]);
  return { tarballs, consumer };
}

export default async function setup({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "bls-platforms-"));
  const [tools, installed] = await Promise.all([
    installTools(TOOLS, { allowScripts }),
    installTarballs(scratch),
  ]);
  provide("folders", { scratch, tools, ...installed });
  return () => rmSync(scratch, { recursive: true });
}
