// Verifies drand beacons against a chain's `info`, both as the HTTP API serves them.
import { type Beacon, type ChainInfo, chainInfo, describeBeacon, findInvalidBeacons } from "@bls/drand";
import { readJson, readRecords, runExample } from "./command-line.js";

await runExample(["<info.json>", "<beacons.json>"], (bls, infoPath, beaconsPath) => {
  const chain = chainInfo(readJson<ChainInfo>(infoPath, ["public_key"]));
  const beacons = readRecords<Beacon>(beaconsPath, ["round", "signature"]);
  const bad = findInvalidBeacons(bls, chain, beacons);

  for (const i of bad)
    console.log(`round ${describeBeacon(chain, beacons[i] as Beacon).round ?? "?"}: INVALID`);
  console.log(`${beacons.length - bad.length} of ${beacons.length} beacons are valid (${chain.schemeID})`);
  return bad.length === 0;
});
