// What the slower kernels leave to blst, where it is loaded anyway.
import type { EngineGroup, FastPaths, Operand } from "@bls/api";
import type { Either, LayeredGroup, UpperGroup } from "@bls/api/internal";
import type { KernelPoint } from "./kernel/types.js";

type Point = Either<KernelPoint>;

/** The least work at which a kernel beats blst. */
export interface Handover {
  /** Encodings in one list. */
  readonly decodeFrom: number;
  /** Sets in one call of Ethereum's suite, which is the only one that blst has. */
  readonly verifyFrom: number;
}

export const AVX2_HANDOVER: Handover = { decodeFrom: 3, verifyFrom: 7 };
export const WASM_HANDOVER: Handover = { decodeFrom: Infinity, verifyFrom: Infinity };

/** blst decodes and checks, and the point is still kept in the kernel's small form. */
export function handOverDecoding(
  group: UpperGroup<KernelPoint>,
  blst: EngineGroup<object>,
  { decodeFrom }: Handover,
): UpperGroup<KernelPoint> {
  // A subgroup check nearly always follows the decoding of the same point.
  let last: { readonly point: KernelPoint; readonly native: object } | undefined;
  return {
    ...group,
    decode(bytes, format) {
      const native = blst.decode(bytes, format);
      last = native && { point: group.adopt(blst.encode(native)) as KernelPoint, native };
      return last?.point;
    },
    inSubgroup(point) {
      if (group.isIdentity(point)) return true;
      const native = point === last?.point ? last.native : blst.decode(group.encode(point), "uncompressed");
      return native ? blst.inSubgroup(native) : group.inSubgroup(point);
    },
    decodeChecked: (encodings) =>
      encodings.length < decodeFrom ? undefined : group.decodeChecked?.(encodings),
  };
}

export function handOverVerifying(
  kernel: FastPaths<Point, Point>,
  blst: FastPaths<object, object> | undefined,
  [keys, signatures]: readonly [LayeredGroup<KernelPoint>, LayeredGroup<KernelPoint>],
  { verifyFrom }: Handover,
): FastPaths<Point, Point> {
  if (!blst?.batchVerifyByMessage) return kernel;
  const lowered = (operand: Operand<Point>): Operand<object> =>
    operand.point === undefined
      ? { point: undefined, bytes: operand.bytes }
      : { point: signatures.toLower(operand.point) };

  const batchVerifyByMessage: FastPaths<Point, Point>["batchVerifyByMessage"] = (groups) =>
    blst.batchVerifyByMessage?.(
      groups.map((group) => ({
        message: group.message,
        publicKeys: group.publicKeys.map(keys.toLower),
        signatures: group.signatures.map(lowered),
      })),
    );

  return {
    batchVerifyByMessage,
    verify: (publicKey, message, signature) =>
      blst.verify?.(keys.toLower(publicKey), message, signatures.toLower(signature)),
    verifyEncoded: (publicKey, message, bytes) =>
      batchVerifyByMessage([{ message, publicKeys: [publicKey], signatures: [{ point: undefined, bytes }] }]),
    aggregateVerify: (publicKeys, messages, signature) =>
      messages.length < verifyFrom
        ? blst.aggregateVerify?.(publicKeys.map(keys.toLower), messages, signatures.toLower(signature))
        : kernel.aggregateVerify?.(publicKeys, messages, signature),
    batchVerify(groups, weights) {
      const isSmall = weights.bytes.length / weights.size < verifyFrom;
      return isSmall && weights.isDefault ? undefined : kernel.batchVerify?.(groups, weights);
    },
  };
}
