import { formatFigure, summarize } from "@bls/harness";
import type { Measurements } from "../measurements.js";
import type { BenchOptions } from "../node/options.js";
import { announce } from "../node/terminal.js";
import { HEADLINE, inReach } from "../reach.js";
import type { WorkloadResult } from "../session.js";
import { bundle, gzippedBytes } from "./bundle.js";
import { chromiumVersion, findChromium, runInChromium } from "./chromium.js";
import type { TimingInput } from "./timing-page.js";

const PACKAGES = { "@bls/simd wasm": "@bls/simd", "@bls/mcl": "@bls/mcl", "@bls/noble": "@bls/noble" };
const LIBRARIES = Object.keys(PACKAGES);

/** Each load has a browser of its own, so that no compiled code is left from the one before. */
async function measureLoads(chromium: string, rounds: number): Promise<Measurements["footprints"]> {
  const page = await bundle("./load-page.js");
  const entries = await Promise.all(
    Object.entries(PACKAGES).map(async ([library, name]) => ({
      library,
      code: await bundle(name),
      times: [] as number[],
    })),
  );
  announce("load-time");
  for (let round = 0; round < rounds; round++) {
    for (const { code, times } of entries) {
      times.push(
        await runInChromium<number>(chromium, { "/main.js": page, "/backend.js": code }, "/backend.js"),
      );
    }
  }
  return [
    ...entries.map(({ library, times }) => ({
      id: "load-time",
      library,
      finding: formatFigure(summarize(times)),
    })),
    ...entries.map(({ library, code }) => ({
      id: "download",
      library,
      finding: `${(gzippedBytes(code) / 1000).toFixed(1)} kB gzipped`,
    })),
  ];
}

export async function measureInChromium({
  ids,
  rounds,
  sliceMs,
  maxRunMs,
}: BenchOptions): Promise<Measurements> {
  const chromium = findChromium();
  if (!chromium) {
    console.error("--browser needs chromium, chromium-browser or google-chrome on PATH");
    process.exit(2);
  }
  const takesPart = inReach(LIBRARIES);
  const input: TimingInput = {
    ids: ids.filter((id) => takesPart(id, "@bls/mcl") || HEADLINE.includes(id)),
    rounds,
    sliceMs,
    maxRunMs,
  };
  const scripts = { "/main.js": await bundle("./timing-page.js") };
  return {
    runtime: chromiumVersion(chromium),
    libraries: LIBRARIES,
    results: await runInChromium<WorkloadResult[]>(chromium, scripts, input, announce),
    footprints: ids.includes("load-time") ? await measureLoads(chromium, rounds) : [],
  };
}
