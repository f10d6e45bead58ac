import type { Engine, FastPaths, Pair } from "../engine/types.js";
import type { GroupName } from "../types.js";
import { isGtOne } from "../values/gt.js";
import type { PointReader } from "../values/point-reader.js";
import { createLineCache } from "./line-cache.js";

/** One factor e(key, hashed) of a verification equation, as engine points. */
export interface Term {
  readonly key: unknown;
  readonly hashed: unknown;
}

/** The pairing equation of one variant. It alone knows which side of a pair holds the key. */
export class Equation<P extends GroupName = GroupName, S extends GroupName = GroupName> {
  readonly engine: Engine;
  readonly keys: PointReader<P>;
  readonly signatures: PointReader<S>;
  readonly keysInG1: boolean;
  readonly #linesOf: (point: unknown) => unknown;
  #negatedGenerator: { readonly point: unknown; readonly lines: unknown } | undefined;

  constructor(engine: Engine, keys: PointReader<P>, signatures: PointReader<S>) {
    this.engine = engine;
    this.keys = keys;
    this.signatures = signatures;
    this.keysInG1 = keys.name === "G1";
    this.#linesOf = createLineCache(engine);
  }

  fastPaths(dst: Uint8Array): FastPaths {
    const { fastPaths } = this.engine;
    return (this.keysInG1 ? fastPaths?.minPk?.(dst) : fastPaths?.minSig?.(dst)) ?? {};
  }

  pair(key: unknown, other: unknown, lines?: unknown): Pair {
    return this.keysInG1 ? { g1: key, g2: other } : { g1: other, g2: key, lines };
  }

  /** Is the product of the terms equal to e(generator, signature)? One final exponentiation. */
  holds(terms: readonly Term[], signature: unknown): boolean {
    const keyMayRecur = !this.keysInG1 && terms.length === 1;
    const pairs = terms
      .filter(
        ({ key, hashed }) => !this.keys.engine.isIdentity(key) && !this.signatures.engine.isIdentity(hashed),
      )
      .map(({ key, hashed }) => this.pair(key, hashed, keyMayRecur ? this.#linesOf(key) : undefined));
    if (!this.signatures.engine.isIdentity(signature)) {
      this.#negatedGenerator ??= this.#negateGenerator();
      pairs.push(this.pair(this.#negatedGenerator.point, signature, this.#negatedGenerator.lines));
    }
    return pairs.length === 0 || isGtOne(this.engine.pairingProduct(pairs));
  }

  #negateGenerator(): { point: unknown; lines: unknown } {
    const point = this.keys.engine.negate(this.keys.engine.generator);
    return { point, lines: this.keysInG1 ? undefined : this.engine.precomputeLines?.(point) };
  }
}
