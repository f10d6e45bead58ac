// `pnpm bench`: times every backend and its peers in one run, and writes a table, JSON and a chart.
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measureInChromium } from "./browser/measure.js";
import { drawChart } from "./chart.js";
import { formatTable } from "./format.js";
import { ALL_IDS, measureInNode } from "./node/measure.js";
import { readOptions } from "./node/options.js";
import { showProgress } from "./node/terminal.js";
import { summaryTable, targetTable, timingTable } from "./tables.js";
import { compareWithTargets } from "./targets.js";

const CHARTED = [
  "min-pk/verify",
  "min-pk/distinct-messages/128",
  "min-pk/one-message/128",
  "min-sig/one-signer/128",
];

const options = readOptions(ALL_IDS);
const { runtime, libraries, results, footprints } = await (options.browser
  ? measureInChromium
  : measureInNode)(options);
showProgress("");

if (results.length + footprints.length === 0) {
  console.error("nothing ran: none of these libraries takes part in these workloads");
  process.exit(2);
}

const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform} ${process.arch}, ${runtime}`;
const comparisons = compareWithTargets(results);
const sections: [title: string, rows: number, table: string][] = [
  ["Ratios", comparisons.length, targetTable(comparisons)],
  [
    "Load time and memory",
    footprints.length,
    formatTable(["measure", "library", "result"], footprints.map(Object.values)),
  ],
  ["Wall time", results.length, summaryTable(results, libraries)],
  ["Times in full", results.length, timingTable(results)],
];
const tables = sections.filter(([, rows]) => rows > 0).map(([title, , table]) => `## ${title}\n\n${table}\n`);
const report = [`${machine}; ${options.rounds} rounds.\n`, ...tables].join("\n");

const folder = options.out || fileURLToPath(new URL("../results", import.meta.url));
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "results.md"), report);
writeFileSync(
  join(folder, "results.json"),
  `${JSON.stringify({ machine, results, comparisons, footprints }, null, 2)}\n`,
);
writeFileSync(join(folder, "chart.svg"), drawChart(results, CHARTED));
console.log(`${report}\nWrote results.md, results.json and chart.svg to ${folder}`);
