import { describeConformance } from "@bls/conformance/vitest";
import { load } from "@bls/noble";

// The cases that compare backends run from the other backends' tests, with this one as a peer.
describeConformance(load, { filter: /^(?!interop|properties: .*backends)/ });
