import type { Tracer } from "@bls/api/engine";
import { DECLINED, type UpperGroup } from "@bls/api/internal";
import { pointDefect } from "./addon.js";

interface NativePoint {
  toBytes(compress: boolean): Uint8Array;
}

/** What the addon can do in one group. */
export interface NativeGroup<N extends NativePoint> {
  /** Takes either format, and makes no subgroup check. */
  fromBytes(bytes: Uint8Array): N;
  /** Throws outside the subgroup. */
  validate(point: N): void;
  sum(points: N[]): N;
  derivePublicKey?(secret: Uint8Array): N;
}

const INFINITY_FLAG = 0x40;

export function createBlstGroup<N extends NativePoint>(
  native: NativeGroup<N>,
  tracer: Tracer,
): UpperGroup<N> {
  function blst(): NativeGroup<N> {
    tracer.credit("blst");
    return native;
  }

  function parse(group: NativeGroup<N>, bytes: Uint8Array): N | undefined | typeof DECLINED {
    try {
      return group.fromBytes(bytes);
    } catch (error) {
      // blst cannot hold a point with x = 0, even unchecked. mcl can.
      return pointDefect(error) === "off the curve" ? undefined : DECLINED;
    }
  }

  return {
    // mcl's points are arrays.
    owns: (point) => !(point instanceof Uint8Array),
    adopt: (encoding) => parse(native, encoding) ?? DECLINED,
    decode: (bytes) => parse(blst(), bytes),
    encode: (point) => point.toBytes(false),
    isIdentity: (point) => ((point.toBytes(true)[0] as number) & INFINITY_FLAG) !== 0,
    inSubgroup(point) {
      try {
        blst().validate(point);
        return true;
      } catch (error) {
        pointDefect(error);
        return false;
      }
    },
    sum: (points) => blst().sum(points as N[]),
    ...(native.derivePublicKey && { derivePublicKey: (secret) => blst().derivePublicKey?.(secret) as N }),
  };
}
