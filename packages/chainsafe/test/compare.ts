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

const originals = new Map<string, unknown>();

/** The original's answer. It is slow in wasm, so each is asked for once. */
async function originalOutcome(implementation: string, { name, run }: Call): Promise<unknown> {
  const id = `${implementation} ${name}`;
  if (!originals.has(id)) originals.set(id, await outcome(run, await getOriginal(implementation)));
  return originals.get(id);
}

/** Where the README says that we leave herumi: the calls, and whose answer to which input we give instead. */
const DEPARTURES = [
  { from: /^signature: .*\(uncompressed\)$/, to: "herumi", input: "(compressed)" },
  { from: /^signature: .*\(uncompressed identity\)$/, to: "herumi", input: "(identity)" },
  {
    from: /^key: .*\(identity, bit 383\)$|^signature: .*\(identity, bit 76\d\)$/,
    to: "herumi",
    input: "(x past p)",
  },
  { from: /^secret: .*\(hex\)$|^hex: .*\(0X\)$/, to: "blst-native", input: "$&" },
];

function expectedOutcome(implementation: string, call: Call, calls: Call[]): Promise<unknown> {
  const departure = implementation === "herumi" && DEPARTURES.find(({ from }) => from.test(call.name));
  if (!departure) return originalOutcome(implementation, call);
  const name = call.name.replace(/\(.*\)$/, departure.input);
  return originalOutcome(
    departure.to,
    calls.find((other) => other.name === name),
  );
}

export async function expectSameOutcomes(implementation: string, calls: Call[]): Promise<void> {
  const ours = await getImplementation(implementation);
  const disagreements = [];
  const seen = new Set();
  for (const call of calls) {
    const actual = await outcome(call.run, ours);
    const expected = await expectedOutcome(implementation, call, calls);
    if (actual !== expected) disagreements.push({ call: call.name, actual, expected });
    seen.add(actual);
  }
  expect(disagreements).toEqual([]);
  expect([...seen]).toEqual(expect.arrayContaining([true, false, "throws"]));
}
