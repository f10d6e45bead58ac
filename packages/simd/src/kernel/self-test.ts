import { isGtOne, readEncoded, utf8ToBytes } from "@bls/api/internal";
import type { Kernel } from "./operations.js";

// The min-pk signature of the message "known" under the tag "self-test", by the secret key 2^200 + 7.
const KEY =
  "a051c28555f14cf73f24f07a06f865ddbd3f18c5bc1ed54a641575db2ee7136978eee346cae21b07d015bcd698707d0c";
const SIGNATURE =
  "a07e70ad3b7001365aa55f013e4eaedccfea47605a934e1aa40641adb452aeb4e9ae076a589da07aa8957c7174c15a0d09368cbf7ee6ad87fc9fad657c903ac8b1e3830a987bb4fa188de763c646b2a62846f00898930f282cd4a3d99f43b10a";

/** Throws unless the kernel accepts one valid signature and refuses one invalid. A bad compiler will seldom pass that. */
export function proveItself(kernel: Kernel): void {
  function verdictOn(message: string): boolean | undefined {
    const pairing = kernel.verify(1, {
      dst: utf8ToBytes("self-test"),
      keys: [readEncoded(KEY) as Uint8Array],
      signatures: [readEncoded(SIGNATURE) as Uint8Array],
      messages: [utf8ToBytes(message)],
      setKeys: [0],
      setMessages: [0],
      groupEnds: [1],
    });
    return pairing && isGtOne(pairing);
  }
  if (verdictOn("known") !== true) throw new Error("it refused a known valid signature");
  if (verdictOn("other") !== false) throw new Error("it misjudged a known invalid signature");
}
