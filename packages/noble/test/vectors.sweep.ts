import { describeConformance } from "@bls/conformance/vitest";
import { load } from "@bls/noble";

describeConformance(load, { filter: /^vectors/ });
