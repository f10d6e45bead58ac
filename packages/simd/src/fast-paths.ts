import type { BatchSet, FastPaths, Operand } from "@bls/api";
import type { SimdGroup, SimdPoint } from "./group.js";
import type { Kernel } from "./kernel.js";
import { threadCount } from "./threads.js";

type Claim = Pick<BatchSet<SimdPoint, SimdPoint>, "publicKey" | "message">;

export interface Suite {
  readonly kernel: Kernel;
  readonly keys: SimdGroup;
  readonly signatures: SimdGroup;
  readonly dst: Uint8Array;
}

function packPoints(group: SimdGroup, operands: readonly Operand<SimdPoint>[]): Uint8Array {
  const records = new Uint8Array(operands.length * group.recordBytes);
  operands.forEach((operand, i) => {
    records.set(
      operand.point === undefined ? operand.bytes : group.encode(operand.point),
      i * group.recordBytes,
    );
  });
  return records;
}

const trust = (operands: readonly Operand<SimdPoint>[]): Uint8Array =>
  Uint8Array.from(operands, ({ point }) => Number(point !== undefined));

/** The distinct items, and each item's place among them. */
function number<T>(items: readonly T[]): [distinct: T[], places: Uint32Array] {
  const known = new Map<T, number>();
  const places = new Uint32Array(items.length);
  items.forEach((item, i) => {
    if (!known.has(item)) known.set(item, known.size);
    places[i] = known.get(item) as number;
  });
  return [[...known.keys()], places];
}

function runningTotals(lengths: readonly number[]): Uint32Array {
  const ends = new Uint32Array(lengths);
  for (let i = 1; i < ends.length; i++) ends[i] = (ends[i] as number) + (ends[i - 1] as number);
  return ends;
}

/** One crossing into native code. */
function check(
  { kernel, keys, signatures, dst }: Suite,
  claims: readonly Claim[],
  groupSizes: readonly number[],
  signatureList: readonly Operand<SimdPoint>[],
  weights: Uint8Array,
): boolean {
  const [distinctKeys, setKeys] = number(claims.map(({ publicKey }) => publicKey));
  const [distinctMessages, setMessages] = number(claims.map(({ message }) => message));
  const messageEnds = runningTotals(distinctMessages.map(({ bytes }) => bytes.length));
  const messages = new Uint8Array(messageEnds.at(-1) ?? 0);
  for (const [i, { bytes }] of distinctMessages.entries()) messages.set(bytes, messageEnds[i - 1] ?? 0);
  return kernel.verify(
    keys.recordBytes < signatures.recordBytes,
    dst,
    packPoints(keys, distinctKeys),
    packPoints(signatures, signatureList),
    messages,
    messageEnds,
    setKeys,
    setMessages,
    runningTotals(groupSizes),
    weights,
    threadCount(),
    trust(distinctKeys),
    trust(signatureList),
  );
}

/** The kernel beats blst from one signature up, so it declines nothing. */
export function createVerifiers(suite: Suite): FastPaths<SimdPoint, SimdPoint> {
  function aggregateVerify(
    publicKeys: readonly SimdPoint[],
    messages: readonly Uint8Array[],
    signature: SimdPoint,
  ): boolean {
    const claims = messages.map((bytes, i) => ({
      publicKey: { point: publicKeys[i] as SimdPoint },
      message: { bytes },
    }));
    return check(
      suite,
      claims,
      claims.map(() => 1),
      [{ point: signature }],
      new Uint8Array(),
    );
  }

  return {
    aggregateVerify,
    verify: (publicKey, message, signature) => aggregateVerify([publicKey], [message], signature),
    batchVerify(groups, weights) {
      const sets: BatchSet<SimdPoint, SimdPoint>[] = [];
      for (const group of groups) for (const set of group.sets) sets.push(set);
      return check(
        suite,
        sets,
        groups.map((group) => group.sets.length),
        sets.map((set) => set.signature),
        weights.bytes,
      );
    },
  };
}
