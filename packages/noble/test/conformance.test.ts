import { describeConformance } from "@bls/conformance/vitest";
import { load } from "@bls/noble";

// The cases that compare backends run from the other backends' tests, with this one as a peer.
// The public vectors are slow on noble, so they are a sweep.
describeConformance(load, { filter: /^(?!vectors|interop|properties: .*backends)/ });
