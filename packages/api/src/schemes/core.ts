import { contentId } from "../base/bytes.js";
import type { FastPaths } from "../engine/types.js";
import { dstBytes } from "../input/dst.js";
import type { Dst, GroupName, Point } from "../types.js";
import { EnginePoint, engineValue } from "../values/point.js";
import { type SecretKey, secretOf } from "../values/secret-key.js";
import type { Equation } from "../variant/equation.js";

/** The draft's core operations under one tag, on points that are already validated. */
export class Core<P extends GroupName = GroupName, S extends GroupName = GroupName> {
  readonly equation: Equation<P, S>;
  readonly dst: Uint8Array;
  readonly fast: FastPaths;

  constructor(equation: Equation<P, S>, dst: Dst) {
    this.equation = equation;
    this.dst = dstBytes(dst);
    this.fast = equation.fastPaths(this.dst);
  }

  hash(message: Uint8Array): unknown {
    return this.equation.signatures.engine.hash(message, this.dst);
  }

  /** CoreSign (draft-06, 2.6). */
  sign(secretKey: SecretKey, message: Uint8Array): Point<S> {
    const { signatures } = this.equation;
    const secret = secretOf(secretKey);
    const value =
      this.fast.sign?.(secret, message) ?? signatures.engine.multiplySecret(this.hash(message), secret);
    return new EnginePoint(signatures, value, false);
  }

  /** CoreVerify (draft-06, 2.7), from step 6. Neither point is the identity. */
  verify(key: unknown, message: Uint8Array, signature: unknown): boolean {
    return (
      this.fast.verify?.(key, message, signature) ??
      this.equation.holds([{ key, hashed: this.hash(message) }], signature)
    );
  }

  /** CoreAggregateVerify (draft-06, 2.9). */
  aggregateVerify(
    keys: readonly unknown[],
    messages: readonly Uint8Array[],
    signature: EnginePoint<S>,
  ): boolean {
    const signers = new Map<string, { message: Uint8Array; keys: unknown[] }>();
    messages.forEach((message, i) => {
      const id = contentId(message);
      const known = signers.get(id);
      if (known) known.keys.push(keys[i]);
      else signers.set(id, { message, keys: [keys[i]] });
    });

    const { engine } = this.equation.keys;
    const sums: unknown[] = [];
    const distinct: Uint8Array[] = [];
    for (const { message, keys } of signers.values()) {
      const sum = keys.length === 1 ? keys[0] : engine.sum(keys);
      // SECURITY: keys that cancel would vouch for a message that nobody signed (step 13).
      if (keys.length > 1 && engine.isIdentity(sum)) return false;
      sums.push(sum);
      distinct.push(message);
    }

    const value = engineValue(signature);
    const verdict = signature.isIdentity() ? undefined : this.fast.aggregateVerify?.(sums, distinct, value);
    if (verdict !== undefined) return verdict;
    const terms = distinct.map((message, i) => ({ key: sums[i], hashed: this.hash(message) }));
    return this.equation.holds(terms, value);
  }
}
