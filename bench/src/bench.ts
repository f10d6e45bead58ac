// `pnpm bench`: times every backend and its peers in one run, and writes a table, JSON and a chart.
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { drawChart } from "./chart.js";
import { formatTable } from "./format.js";
import { Inputs } from "./inputs.js";
import { ourLibrary } from "./library.js";
import { BACKEND_NAMES, loadBackends } from "./node/backends.js";
import { FOOTPRINTS } from "./node/footprint.js";
import { keystoreWorkloads, recoveryWorkload } from "./node/key-workloads.js";
import { loadLibrary, PEER_OF } from "./node/libraries.js";
import { readOptions } from "./node/options.js";
import { poolWorkload } from "./node/pool-workload.js";
import { cpuTime, showProgress } from "./node/terminal.js";
import { runWorkloads } from "./session.js";
import { summaryTable, targetTable, timingTable } from "./tables.js";
import { compareWithTargets } from "./targets.js";
import { portableWorkloads } from "./workloads.js";

const CHARTED = [
  "min-pk/verify",
  "min-pk/distinct-messages/128",
  "min-pk/one-message/128",
  "min-sig/one-signer/128",
];

const allWorkloads = [...portableWorkloads(), poolWorkload, recoveryWorkload, ...keystoreWorkloads];
const options = readOptions([...allWorkloads, ...FOOTPRINTS].map(({ id }) => id));

const { loaded, unavailable } = await loadBackends(BACKEND_NAMES);
const backends = loaded.filter(({ backend }) => options.backends.includes(backend.name));
for (const name of options.backends)
  if (unavailable.has(name)) console.error(`skipped: ${unavailable.get(name)}`);
const [signer] = loaded;
if (!signer || backends.length === 0) process.exit(2);
const peers = options.peers
  ? [...new Set(backends.flatMap(({ backend }) => PEER_OF[backend.name] ?? []))]
  : [];
const libraries = [...backends.map(ourLibrary), ...(await Promise.all(peers.map(loadLibrary)))];

const announce = (text: string): void => (process.stderr.isTTY ? showProgress(text) : console.error(text));
const results = await runWorkloads(
  allWorkloads.filter(({ id }) => options.ids.includes(id)),
  libraries,
  signer,
  {
    ...options,
    cpuTime,
    onStart: ({ id }, done, total) => announce(`[${done + 1}/${total}] ${id}`),
  },
);
const footprints = FOOTPRINTS.filter(({ id }) => options.ids.includes(id)).flatMap(({ id, measure }) => {
  announce(id);
  const rows = measure(
    libraries.map(({ name }) => name),
    new Inputs(signer, "min-pk"),
  );
  return rows.map(([library, finding]) => ({ id, library, finding }));
});
showProgress("");

const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform} ${process.arch}, Node ${process.version}`;
const comparisons = compareWithTargets(results);
const sections: [title: string, rows: number, table: string][] = [
  ["Ratios", comparisons.length, targetTable(comparisons)],
  [
    "Load time and memory",
    footprints.length,
    formatTable(["measure", "library", "result"], footprints.map(Object.values)),
  ],
  [
    "Wall time",
    results.length,
    summaryTable(
      results,
      libraries.map(({ name }) => name),
    ),
  ],
  ["Times in full", results.length, timingTable(results)],
];
const tables = sections.filter(([, rows]) => rows > 0).map(([title, , table]) => `## ${title}\n\n${table}\n`);
const report = [`${machine}; ${options.rounds} rounds.\n`, ...tables].join("\n");

const folder = options.out
  ? resolve(process.env.INIT_CWD ?? ".", options.out)
  : fileURLToPath(new URL("../results", import.meta.url));
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "results.md"), report);
writeFileSync(
  join(folder, "results.json"),
  `${JSON.stringify({ machine, results, comparisons, footprints }, null, 2)}\n`,
);
writeFileSync(join(folder, "chart.svg"), drawChart(results, CHARTED));
console.log(`${report}\nWrote results.md, results.json and chart.svg to ${folder}`);
