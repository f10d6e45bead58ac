// Decides a goal about arithmetic. It reads each word as an integer, and shows that none overflows or is rounded.
import {
  cannotFollow,
  inOrder,
  type Node,
  node,
  type Scalar,
  type Term,
  toDouble,
  Unproved,
} from "../run/terms.js";
import { type Integer, Integers } from "./integers.js";
import { Splitting } from "./splitting.js";

export type Range = readonly [min: bigint, max: bigint];

/** The type of a specification's values: integers of any size, with `bigint`s that are themselves. */
const EXACT: Scalar = { bits: 0 };

export const exactly = {
  /** The integer in a word. */
  of: (word: Term, type: Scalar): Term => node("integer", EXACT, [word], type),
  add: (a: Term, b: Term): Term => node("add", EXACT, [a, b]),
  mul: (a: Term, b: Term): Term => node("mul", EXACT, [a, b]),
  // These three are goals.
  within: (value: Term, [min, max]: Range): Node => node("within", EXACT, [value, min, max]),
  divides: (oddPrime: bigint, value: Term): Node => node("divides", EXACT, [oddPrime, value]),
  all: (goals: readonly Node[]): Node => node("all", EXACT, goals),
};

/** Doubles hold every integer up to 2^53 in size, so a sum or a product in that range is exact. */
function rangeOf({ bits, isFloat }: Scalar): Range {
  return isFloat ? [-(2n ** 53n), 2n ** 53n] : [-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n];
}

/** The inputs for which claims/primitives.ts proves a `Splitter`. */
export function splitterRange(word: Scalar, bits: bigint): Range {
  const [min, max] = rangeOf(word);
  return word.isFloat ? [min, max] : [min + (1n << bits), max - (1n << bits)];
}

class Evaluation {
  readonly #integers = new Integers();
  readonly #splitting = new Splitting(this.#integers);
  readonly #values = new Map<Node, Integer>();
  readonly #wideProducts = new Map<string, Integer>();

  #read(term: Term, type: Scalar): Integer {
    if (typeof term !== "bigint") {
      const isSame = term.type.bits === type.bits && !term.type.isFloat === !type.isFloat;
      if (!isSame) throw new Unproved("it reads a word as another type");
      return this.#values.get(term) as Integer;
    }
    if (!type.isFloat) return this.#integers.constant(type === EXACT ? term : BigInt.asIntN(type.bits, term));
    if (!Number.isInteger(toDouble(term))) throw new Unproved(`${toDouble(term)} is not an integer`);
    return this.#integers.constant(BigInt(toDouble(term)));
  }

  /** IFMA multiplies the low 52 bits of its operands. Both halves must come from one product. */
  #halfOfProduct(op: string, operands: readonly Integer[]): Integer {
    const [a, b] = operands.map((each) => this.#splitting.low(each, 52n)) as [Integer, Integer];
    const key = [a, b].map(({ id, min, max }) => (min === max ? `=${min}` : id)).join();
    const product = this.#wideProducts.get(key) ?? this.#integers.product(a, b);
    this.#wideProducts.set(key, product);
    const low = this.#splitting.low(product, 52n);
    return op === "low52" ? low : this.#splitting.carry(product, low, 52n);
  }

  #compute(each: Node): Integer {
    const { op, type, args, argType } = each;
    const [integers, splitting] = [this.#integers, this.#splitting];
    const [first, second, third] = args as [bigint, bigint, bigint];
    const operand = (i: number): Integer => this.#read(args[i] as Term, argType);
    switch (op.replace(/^f| nsw$/, "")) {
      case "variable":
        return integers.unknown({ min: first, max: second });
      case "integer":
      case "sext":
      case "sitofp":
        return operand(0);
      case "add":
        return integers.sum([
          [1n, operand(0)],
          [1n, operand(1)],
        ]);
      case "sub":
        return integers.sum([
          [1n, operand(0)],
          [-1n, operand(1)],
        ]);
      case "neg":
        return integers.sum([[-1n, operand(0)]]);
      case "mul":
        return integers.product(operand(0), operand(1));
      case "shl":
        return integers.sum([[1n << second, operand(0)]]);
      case "ashr":
        return splitting.carry(operand(0), splitting.low(operand(0), second), second);
      case "and": {
        const { min, max } = operand(1);
        if (min !== max || min <= 0n || min & (min + 1n)) throw new Unproved("a mask is not of the low bits");
        return splitting.low(operand(0), BigInt(min.toString(2).length));
      }
      case "low52":
      case "high52":
        return this.#halfOfProduct(op, [operand(0), operand(1)]);
      case "split low":
      case "split carry": {
        const x = integers.require(operand(0), splitterRange(type, second), "a word is too large to split");
        const low = splitting.balancedLow(x, second);
        return op === "split low" ? low : splitting.carry(x, low, second);
      }
      case "within":
        return integers.require(operand(0), [second, third], "a limb breaks the invariant");
      case "divides":
        // The value is an integer, and a power of two times it is a multiple of the odd prime.
        if (integers.polynomial(operand(1)).every(({ coefficient }) => coefficient % first === 0n))
          return integers.one;
        throw new Unproved("the result is wrong modulo p");
      case "all":
        return integers.one;
    }
    return cannotFollow(each);
  }

  add(each: Node): void {
    const value = this.#compute(each);
    if (each.type !== EXACT)
      this.#integers.require(value, rangeOf(each.type), "a word overflows or is rounded");
    this.#values.set(each, value);
  }
}

/** Throws `Unproved` unless the goal holds for all values of its variables. */
export function proveByAlgebra(goal: Node): void {
  const evaluation = new Evaluation();
  for (const each of inOrder([goal]).keys()) evaluation.add(each);
}
