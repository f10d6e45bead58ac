import { describeConformance } from "@bls/conformance/vitest";
import { load } from "@bls/mcl";
import { load as loadNoble } from "@bls/noble";

describeConformance(load, { peers: [loadNoble], runs: 12 });
