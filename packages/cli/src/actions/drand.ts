import { type Beacon, describeBeacon, findInvalidBeacons } from "@bls/drand";
import { readBeacons, readChain } from "../drand/files.js";
import type { GlobalOptions } from "../options.js";
import { refuseSuiteOptions } from "../options.js";
import { printNote, printResult } from "../output.js";
import { Progress } from "../progress.js";
import { loadSuite } from "../suite.js";

interface DrandOptions extends GlobalOptions {
  chain: string;
}

/** A whole number of the batch's own chunks, so that the progress bar costs no pairing. */
const STEP = 4 * 4096;

export async function drand(path: string, options: DrandOptions): Promise<void> {
  refuseSuiteOptions(options, "the chain");
  const chain = await readChain(options.chain);
  const beacons = await readBeacons(path);
  const { bls } = await loadSuite(options);

  const progress = new Progress();
  const failures = [];
  try {
    for (let start = 0; start < beacons.length; start += STEP) {
      if (beacons.length > STEP) progress.show(`${start} beacons`, start / beacons.length);
      for (const i of findInvalidBeacons(bls, chain, beacons.slice(start, start + STEP))) {
        const { round, defect } = describeBeacon(chain, beacons[start + i] as Beacon);
        failures.push({ position: start + i + 1, round, reason: defect ?? "its signature does not verify" });
      }
    }
  } finally {
    progress.clear();
  }

  const counts = { valid: beacons.length - failures.length, invalid: failures.length };
  const only =
    beacons.length === 1 && counts.valid === 1 ? describeBeacon(chain, beacons[0] as Beacon) : undefined;
  printResult(options, { chain: chain.hash, ...counts, ...only, failures }, [
    `chain ${chain.hash}`,
    ...(only ? [`round ${only.round}: randomness ${only.randomness}`] : []),
    ...failures.map(
      ({ position, round, reason }) => `beacon ${position}${round ? `, round ${round}` : ""}: ${reason}`,
    ),
    `${beacons.length} ${beacons.length === 1 ? "beacon" : "beacons"}: ${counts.valid} valid, ${counts.invalid} invalid`,
  ]);
  if (counts.valid === 0 && !options.json)
    printNote("None is valid: is --chain the chain that they came from?");
  process.exitCode = counts.invalid === 0 ? 0 : 1;
}
