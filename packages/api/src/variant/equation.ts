import type { GroupName } from "../base/types.js";
import type { Lines, TypedEngine, Value } from "../engine/values.js";
import { isGtOne } from "../values/gt.js";
import type { PointReader } from "../values/point-reader.js";
import type { Sides } from "./sides.js";

/** One factor e(key, hashed) of a verification equation. */
export interface Term<P extends GroupName, S extends GroupName> {
  readonly key: Value<P>;
  readonly hashed: Value<S>;
}

/** The pairing equation of one variant. */
export class Equation<P extends GroupName, S extends GroupName> {
  readonly engine: TypedEngine;
  readonly sides: Sides<P, S>;
  readonly keys: PointReader<P>;
  readonly signatures: PointReader<S>;
  readonly keysInG1: boolean;
  #negatedGenerator: { readonly point: Value<P>; readonly lines: Lines | undefined } | undefined;

  constructor(engine: TypedEngine, sides: Sides<P, S>) {
    this.engine = engine;
    this.sides = sides;
    this.keys = sides.keys;
    this.signatures = sides.signatures;
    this.keysInG1 = sides.keys.name === "G1";
  }

  /** Is the product of the terms equal to e(generator, signature)? One final exponentiation. */
  holds(terms: readonly Term<P, S>[], signature: Value<S>): boolean {
    const { sides, keys, signatures } = this;
    const keyMayRecur = terms.length === 1;
    const pairs = terms
      .filter(({ key, hashed }) => !keys.engine.isIdentity(key) && !signatures.engine.isIdentity(hashed))
      .map(({ key, hashed }) =>
        sides.pair(key, hashed, keyMayRecur ? sides.cachedLinesOf?.(key) : undefined),
      );
    if (!signatures.engine.isIdentity(signature)) {
      this.#negatedGenerator ??= this.#negateGenerator();
      pairs.push(sides.pair(this.#negatedGenerator.point, signature, this.#negatedGenerator.lines));
    }
    return pairs.length === 0 || isGtOne(this.engine.pairingProduct(pairs));
  }

  #negateGenerator(): { point: Value<P>; lines: Lines | undefined } {
    const point = this.keys.engine.negate(this.keys.engine.generator);
    return { point, lines: this.sides.linesOf?.(point) };
  }
}
