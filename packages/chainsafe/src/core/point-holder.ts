import type { GroupName, Point } from "@bls/api";
import { PointFormat } from "../types.js";
import { toHex } from "./hex.js";

/** What `PublicKey` and `Signature` have in common. */
export class PointHolder<G extends GroupName> {
  readonly value: Point<G>;

  constructor(value: Point<G>) {
    this.value = value;
  }

  toBytes(format?: PointFormat): Uint8Array {
    return this.value.toBytes(format === PointFormat.uncompressed ? "uncompressed" : "compressed");
  }

  toHex(format?: PointFormat): string {
    return toHex(this.toBytes(format));
  }
}
