import { bytesToHex } from "@noble/hashes/utils.js";
import { equalBytes, isBytes } from "../base/bytes.js";
import { BlsError } from "../base/errors.js";
import type { EngineGroup } from "../engine/types.js";
import { checkFormat, wrongType } from "../input/arguments.js";
import type { Format, GroupName, Point } from "../types.js";
import { compress, encodeIdentity } from "./encoding.js";

/** A registered symbol, so that points from another installed copy of this package are known too. */
const BRAND = Symbol.for("@bls/api/Point");

export function isPoint(value: unknown): value is Point {
  return typeof value === "object" && value !== null && BRAND in value;
}

export function checkInput(input: unknown, group: GroupName, subject: string): void {
  if (typeof input === "string" || isBytes(input)) return;
  if (!isPoint(input)) throw wrongType(subject, `a ${group} point, a Uint8Array or a hex string`, input);
  if (input.group !== group) {
    const advice = "is it of the other variant, or are the arguments swapped?";
    throw new BlsError(
      "BAD_ARGUMENT",
      `${subject} must be in ${group}, got a ${input.group} point: ${advice}`,
    );
  }
}

/** One group of one engine. */
export interface PointHome<G extends GroupName> {
  readonly name: G;
  readonly engine: EngineGroup;
}

export class EnginePoint<G extends GroupName = GroupName> implements Point<G> {
  readonly group: G;
  readonly #home: PointHome<G>;
  readonly #value: unknown;
  #isIdentity: boolean | undefined;

  constructor(home: PointHome<G>, value: unknown, isIdentity?: boolean) {
    this.group = home.name;
    this.#home = home;
    this.#value = value;
    this.#isIdentity = isIdentity;
    Object.freeze(this);
  }

  static livesIn<G extends GroupName>(point: object, home: PointHome<G>): point is EnginePoint<G> {
    return #home in point && (point as EnginePoint).#home === home;
  }

  static engineValue(point: EnginePoint): unknown {
    return point.#value;
  }

  get [BRAND](): true {
    return true;
  }

  isIdentity(): boolean {
    this.#isIdentity ??= this.#home.engine.isIdentity(this.#value);
    return this.#isIdentity;
  }

  toBytes(format: Format = "compressed"): Uint8Array {
    checkFormat(format);
    if (this.isIdentity()) return encodeIdentity(this.group, format);
    const uncompressed = this.#home.engine.encode(this.#value);
    return format === "compressed" ? compress(uncompressed) : new Uint8Array(uncompressed);
  }

  toHex(format?: Format): string {
    return bytesToHex(this.toBytes(format));
  }

  equals(other: Point<G>): boolean {
    if (!isPoint(other)) throw wrongType("other", "a point", other);
    return other === this || equalBytes(this.toBytes("uncompressed"), other.toBytes("uncompressed"));
  }

  toJSON(): string {
    return this.toHex();
  }

  toString(): string {
    return this.toHex();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `${this.group}(${this.toHex()})`;
  }
}

export const engineValue: (point: EnginePoint) => unknown = EnginePoint.engineValue;
