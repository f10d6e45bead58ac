import { isBytes, readEncoded } from "../base/bytes.js";
import { Rejection } from "../base/rejection.js";
import type { EngineGroup } from "../engine/types.js";
import { checkList } from "../input/arguments.js";
import type { Encoded, Format, GroupName, Input, Point } from "../types.js";
import { classify, readFinite } from "./encoding.js";
import { checkInput, EnginePoint, engineValue, isPoint, type PointHome } from "./point.js";

/** The one way from a caller's input to an engine's point. */
export class PointReader<G extends GroupName = GroupName> implements PointHome<G> {
  readonly name: G;
  readonly engine: EngineGroup;
  readonly identity: EnginePoint<G>;
  readonly #adopted = new WeakMap<Point, EnginePoint<G> | Rejection>();

  constructor(name: G, engine: EngineGroup) {
    this.name = name;
    this.engine = engine;
    this.identity = new EnginePoint(this, engine.identity, true);
  }

  wrap(value: unknown): EnginePoint<G> {
    return new EnginePoint(this, value);
  }

  /** Throws for a caller's bug. Run it on every argument before reading any, so that bad data hides no bug. */
  checkType(input: unknown, subject: string): void {
    checkInput(input, this.name, subject);
  }

  checkTypes(inputs: readonly unknown[], subject: string): void {
    checkList(inputs, subject);
    const itemSubject = `each of ${subject}`;
    for (const input of inputs) this.checkType(input, itemSubject);
  }

  decodeUnchecked(encoded: Encoded, format: Format): EnginePoint<G> | Rejection {
    const bytes = readEncoded(encoded);
    if (bytes instanceof Rejection) return bytes;
    const kind = classify(bytes, this.name, format);
    if (kind instanceof Rejection) return kind;
    if (kind === "identity") return this.identity;
    const value = this.engine.decode(bytes, format);
    if (value === undefined) return new Rejection("NOT_ON_CURVE", "the point is not on the curve");
    return new EnginePoint(this, value, false);
  }

  decode(encoded: Encoded, format: Format): EnginePoint<G> | Rejection {
    const point = this.decodeUnchecked(encoded, format);
    if (point instanceof Rejection || point.isIdentity() || this.engine.inSubgroup(engineValue(point)))
      return point;
    return new Rejection(
      "NOT_IN_SUBGROUP",
      `the point is on the curve but outside the subgroup ${this.name}`,
    );
  }

  read(input: Input<G>): EnginePoint<G> | Rejection {
    if (typeof input === "string" || isBytes(input)) return this.decode(input, "compressed");
    return EnginePoint.livesIn(input, this) ? input : this.#adopt(input);
  }

  /** KeyValidate (draft-06, 2.5). */
  readKey(input: Input<G>): EnginePoint<G> | Rejection {
    const point = this.read(input);
    if (point instanceof Rejection || !point.isIdentity()) return point;
    return new Rejection("IDENTITY_KEY", "the identity is not a public key");
  }

  /** The valid points among the encoded inputs, if the engine is faster on a list. The rest are left to `read`. */
  decodeTogether(inputs: readonly Input<G>[]): Map<Input<G>, EnginePoint<G>> {
    const pending: Input<G>[] = [];
    const encodings: Uint8Array[] = [];
    for (const input of this.engine.decodeChecked ? inputs : []) {
      const bytes = !isPoint(input) && readFinite(input, this.name);
      if (!bytes) continue;
      pending.push(input);
      encodings.push(bytes);
    }
    const points = new Map<Input<G>, EnginePoint<G>>();
    this.engine.decodeChecked?.(encodings)?.forEach((value, i) => {
      if (value !== undefined) points.set(pending[i] as Input<G>, new EnginePoint(this, value, false));
    });
    return points;
  }

  /** The engine's points, or the first rejection. */
  readAll(inputs: readonly Input<G>[], as: "points" | "keys"): unknown[] | Rejection {
    const decoded = this.decodeTogether(inputs);
    const values: unknown[] = [];
    for (const encoded of inputs) {
      const input = decoded.get(encoded) ?? encoded;
      const point = as === "keys" ? this.readKey(input) : this.read(input);
      if (point instanceof Rejection) return point.at(values.length);
      values.push(engineValue(point));
    }
    return values;
  }

  /** Another backend's point is checked here once: this engine does not rely on that one. */
  #adopt(foreign: Point): EnginePoint<G> | Rejection {
    let point = this.#adopted.get(foreign);
    if (point === undefined) {
      point = this.decode(foreign.toBytes("uncompressed"), "uncompressed");
      this.#adopted.set(foreign, point);
    }
    return point;
  }
}
