import type { GroupName, Point } from "@bls/api";
import { contentId, isPoint, Rejection, type Taken, type TakenSet } from "@bls/api/internal";
import type { Batch } from "./protocol.js";

/** One call of the pool. */
export interface Call {
  /** False once it is answered, rejected or aborted. */
  readonly open: boolean;
  answer(index: number, valid: boolean): void;
  reject(error: unknown): void;
}

/** One set of a call, safe from later changes to the caller's arrays. */
export interface Job {
  readonly call: Call;
  readonly index: number;
  readonly publicKey: Point | Uint8Array;
  readonly messageId: string;
  readonly message: Uint8Array;
  readonly signature: Point | Uint8Array;
}

export interface Groups {
  readonly keys: GroupName;
  readonly signatures: GroupName;
}

const sizeOf = (group: GroupName): number => (group === "G1" ? 48 : 96);

function usable(taken: Taken<GroupName>, group: GroupName): Point | Uint8Array | undefined {
  if (taken instanceof Rejection) return undefined;
  return isPoint(taken) || taken.length === sizeOf(group) ? taken : undefined;
}

/** Leaves out the sets that are invalid by their hex or their lengths alone. */
export function createJobs(
  call: Call,
  sets: readonly TakenSet[],
  groups: Groups,
): { jobs: Job[]; malformed: number[] } {
  const ids = new Map<Uint8Array, string>();
  const jobs: Job[] = [];
  const malformed: number[] = [];
  for (const [index, set] of sets.entries()) {
    const { message } = set;
    const publicKey = usable(set.publicKey, groups.keys);
    const signature = usable(set.signature, groups.signatures);
    if (!publicKey || !signature) {
      malformed.push(index);
      continue;
    }
    const messageId = ids.get(message) ?? contentId(message);
    ids.set(message, messageId);
    jobs.push({ call, index, publicKey, signature, message, messageId });
  }
  return { jobs, malformed };
}

export function packBatch(jobs: readonly Job[], groups: Groups): Batch {
  const pack = (field: "publicKey" | "signature", size: number): Uint8Array => {
    const packed = new Uint8Array(jobs.length * size);
    for (const [i, { [field]: value }] of jobs.entries())
      packed.set(isPoint(value) ? value.toBytes() : value, i * size);
    return packed;
  };
  const messages: Uint8Array[] = [];
  const messageIndices = jobs.map((job, i) =>
    job.messageId === jobs[i - 1]?.messageId ? messages.length - 1 : messages.push(job.message) - 1,
  );
  const publicKeys = pack("publicKey", sizeOf(groups.keys));
  return {
    type: "batch",
    publicKeys,
    signatures: pack("signature", sizeOf(groups.signatures)),
    messages,
    messageIndices,
  };
}
