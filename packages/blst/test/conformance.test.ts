import { load } from "@bls/blst";
import { describeConformance } from "@bls/conformance/vitest";
import { load as loadMcl } from "@bls/mcl";
import { load as loadNoble } from "@bls/noble";

describeConformance(load, { peers: [loadNoble, loadMcl], runs: 12 });
