// Times @lodestar/light-client over @chainsafe/bls 8.2.0 and over @bls/chainsafe.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { findChromium, runInChromium } from "./browser/chromium.js";
import { formatFigure, formatTable } from "./format.js";
import { summarize } from "./harness.js";
import { bundleJob, bundleRace, installClient } from "./light-client/bundles.js";
import { CLIENT_VERSION } from "./light-client/client.js";
import type { Chain } from "./light-client/job.js";
import { type Lap, main } from "./light-client/race.js";
import { announce, showProgress } from "./node/terminal.js";

const LIBRARIES = { original: "@chainsafe/bls", ours: "@bls/chainsafe" };

const rounds = Number(parseArgs({ options: { rounds: { type: "string", default: "7" } } }).values.rounds);
const vectors = process.env.BLS_VECTORS;
if (!vectors || !Number.isInteger(rounds) || rounds < 1) {
  console.error("usage: BLS_VECTORS=FOLDER node bench/dist/light-client.js [--rounds 7]");
  process.exit(2);
}

const read = (name: string) =>
  JSON.parse(readFileSync(join(vectors, "ethereum-chain/light-client", name), "utf8"));
const chain: Chain = { bootstrap: read("bootstrap.json"), updates: read("updates.json") };
const client = installClient();

async function raceInNode(): Promise<Lap[]> {
  const folder = mkdtempSync(join(tmpdir(), "bls-bench-"));
  async function urlOf(which: keyof typeof LIBRARIES): Promise<string> {
    const file = join(folder, `${which}.mjs`);
    writeFileSync(file, await bundleJob(client, LIBRARIES[which], "node"));
    return pathToFileURL(file).href;
  }
  try {
    return await main(
      { chain, rounds, urls: { original: await urlOf("original"), ours: await urlOf("ours") } },
      announce,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function raceInChromium(chromium: string): Promise<Lap[]> {
  const urls = { original: "/original.js", ours: "/ours.js" };
  const scripts = {
    "/main.js": await bundleRace(client),
    [urls.original]: await bundleJob(client, LIBRARIES.original, "browser"),
    [urls.ours]: await bundleJob(client, LIBRARIES.ours, "browser"),
  };
  return runInChromium<Lap[]>(chromium, scripts, { chain, rounds, urls }, announce);
}

/** A ratio is the median of those of the rounds, in which the two ran side by side. */
function rowsOf(runtime: string, laps: Lap[]): string[][] {
  const original = laps[0]?.times ?? [];
  return laps.map(({ name, times }) => {
    const ratio = summarize(times.map((ms, round) => (original[round] as number) / ms)).ms;
    return [runtime, name, formatFigure(summarize(times)), `${ratio.toFixed(2)}x`];
  });
}

const rows = rowsOf(`Node ${process.versions.node}`, await raceInNode());
const chromium = findChromium();
if (chromium) rows.push(...rowsOf("Chromium", await raceInChromium(chromium)));
else console.error("Chromium is left out: it is not on PATH");
showProgress("");
console.log(
  `@lodestar/light-client ${CLIENT_VERSION}: ${chain.updates.length} mainnet updates, median of ${rounds} rounds\n`,
);
console.log(formatTable(["runtime", "library", "whole job", "speed beside the original"], rows));
