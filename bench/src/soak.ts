import { createPool } from "@bls/pool";
import { loadBackend } from "./node/backends.js";
import { describeGrowth, type Sample, sampleMemory } from "./soak/memory.js";
import { readOptions } from "./soak/options.js";
import { Traffic } from "./soak/traffic.js";
import { openWatchedPool } from "./soak/watched-pool.js";

/** Far above what a round takes on the slowest backend. */
const ROUND_LIMIT_MS = 120_000;
/** However short the run, there are samples to compare. */
const LEAST_ROUNDS = 4;

const { backend, seconds } = readOptions();

function fail(reason: unknown): never {
  console.error("FAILED:", reason);
  process.exit(1);
}

const watchdog = setTimeout(() => fail("a call or a close() did not settle"), ROUND_LIMIT_MS);

async function soak(): Promise<void> {
  // Signed by mcl: loading blst's addon here would hide a pool that fails to load it first.
  const traffic = new Traffic(await loadBackend("mcl"));
  await (await createPool({ backend, workers: 1 })).close();
  // A worker's leaks go when it exits. So one pool lasts the whole run, beside one that lasts a round.
  const lasting = await openWatchedPool(backend, 1);
  const samples: Sample[] = [];
  const end = performance.now() + 1000 * seconds;
  while (performance.now() < end || samples.length < LEAST_ROUNDS) {
    watchdog.refresh();
    const passing = await openWatchedPool(backend, 2);
    // One death a pool is always retried, so WORKER_FAILED is never the right outcome.
    passing.killOneAtWork();
    await Promise.all([traffic.send(lasting.pool), traffic.send(passing.pool), traffic.send(lasting.pool)]);
    await Promise.all([traffic.send(passing.pool), passing.pool.close()]);
    if (passing.kills() !== 1) fail("no worker was killed");
    if (lasting.pool.pending + passing.pool.pending > 0) fail("settled calls kept their room");
    samples.push(await sampleMemory(lasting));
  }
  await lasting.pool.close();

  const { valid, invalid, aborted, refused } = traffic.counts;
  console.log(`${backend}: ${samples.length} pools reopened, and a worker killed in each`);
  console.log(
    `right: ${valid} valid and ${invalid} invalid sets, ${aborted} aborted and ${refused} refused calls`,
  );
  const { lines, flat } = describeGrowth(samples);
  console.log(lines.join("\n"));
  if (!flat) fail("memory grew");
}

await soak().catch(fail);
clearTimeout(watchdog);
