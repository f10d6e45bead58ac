import * as ourErrors from "@bls/chainsafe/errors";
import { getImplementation } from "@bls/chainsafe/getImplementation";
import * as theirErrors from "@chainsafe/bls/errors";
import { getImplementation as getOriginal } from "@chainsafe/bls/getImplementation";
import { expect } from "vitest";
import type { Call } from "./calls.js";

function describeValue(value): unknown {
  if (value instanceof Uint8Array) return `bytes ${Buffer.from(value).toString("hex")}`;
  if (!value?.toHex) return value;
  return [
    value.constructor.name,
    value.toHex(),
    value.toHex("uncompressed"),
    describeValue(value.toBytes()),
  ].join(" ");
}

/** What a caller can rely on: the value, or that it throws, and which of the exported errors if any. */
export async function outcome(run: Call["run"], bls): Promise<unknown> {
  let how = "throws";
  try {
    const result = run(bls);
    if (!(result instanceof Promise)) return describeValue(result);
    how = "rejects";
    return `resolves ${await result}`;
  } catch (error) {
    const known = [...Object.values(ourErrors), ...Object.values(theirErrors)].find(
      (type) => error instanceof type,
    );
    return known ? `${how} ${known.name} ${error.message}` : how;
  }
}

/** Where we leave herumi, as the README says: it reads no uncompressed signature, and has a length error for text. */
const DEPARTS_FROM_HERUMI = /^signature: .*\(uncompressed( identity)?\)$|^secret: .*\(hex\)$|^hex: .*\(0X\)$/;

const originals = new Map<string, unknown>();

/** The original's answer. It is slow in wasm, so each is asked for once. */
async function originalOutcome(implementation: string, { name, run }: Call): Promise<unknown> {
  const id = `${implementation} ${name}`;
  if (!originals.has(id)) originals.set(id, await outcome(run, await getOriginal(implementation)));
  return originals.get(id);
}

/** herumi's rules are asked about the compressed form of what it cannot read. */
function compressedTwin(call: Call, calls: Call[]): Call {
  const name = call.name
    .replace("(uncompressed identity)", "(identity)")
    .replace("(uncompressed)", "(compressed)");
  return calls.find((other) => other.name === name);
}

export async function expectSameOutcomes(implementation: string, calls: Call[]): Promise<void> {
  const ours = await getImplementation(implementation);
  const [actual, expected] = [{}, {}];
  for (const call of calls) {
    actual[call.name] = await outcome(call.run, ours);
    if (implementation === "herumi" && DEPARTS_FROM_HERUMI.test(call.name)) {
      const isText = !call.name.startsWith("signature");
      expected[call.name] = await originalOutcome(
        isText ? "blst-native" : "herumi",
        compressedTwin(call, calls),
      );
    } else expected[call.name] = await originalOutcome(implementation, call);
  }
  expect(actual).toEqual(expected);
  expect(Object.values(actual)).toEqual(expect.arrayContaining([true, false, "throws"]));
}
