// `pnpm differential [--blst 1000000] [--mcl 50000] [--seed text]`
import { parseArgs } from "node:util";
import { load as loadBlst } from "@bls/blst";
import { load as loadMcl } from "@bls/mcl";
import { compare, ETHEREUM_SUITE, OTHER_SUITES, type Tally } from "./compare.js";
import { compilerTrouble } from "./compile.js";
import { backendFor, runnableLanes } from "./lanes.js";
import { Seeded } from "./seeded.js";

const ROUND = 5000;

const { values } = parseArgs({
  options: {
    blst: { type: "string", default: "1000000" },
    mcl: { type: "string", default: "50000" },
    seed: { type: "string", default: crypto.randomUUID() },
  },
});
const [lanes] = runnableLanes();
if (!lanes) throw new Error(compilerTrouble());
const ours = await backendFor(lanes);
console.log(`${lanes} lanes, seed ${values.seed}`);

for (const [reference, suites, wanted] of [
  [await loadBlst(), [ETHEREUM_SUITE], Number(values.blst)],
  [await loadMcl(), OTHER_SUITES, Number(values.mcl)],
] as const) {
  const { name } = reference.backend;
  if (!Number.isInteger(wanted) || wanted < 0) throw new Error(`--${name} takes a number of sets`);
  const random = new Seeded(`${values.seed} ${name}`);
  const total: Tally = { sets: 0, invalid: 0, batches: 0 };
  while (total.sets < wanted) {
    const share = Math.min(ROUND, Math.ceil((wanted - total.sets) / suites.length));
    for (const suite of suites) {
      const tally = compare(ours, reference, suite, share, random);
      for (const key of ["sets", "invalid", "batches"] as const) total[key] += tally[key];
    }
    if (process.stderr.isTTY) process.stderr.write(`\r${name}: ${total.sets} of ${wanted}\r`);
    // Native objects are freed only between turns of the event loop.
    await new Promise((resume) => setImmediate(resume));
  }
  console.log(
    `against ${name}: ${total.sets} sets, ${total.invalid} invalid, in ${total.batches} batches; no disagreement`,
  );
}
