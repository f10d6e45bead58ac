// What the kernel's four types of element mean, and the goals that one is right.
import { invert } from "@noble/curves/abstract/modular.js";
import { P } from "../../scripts/fields.js";
import { exactly } from "../decide/algebra.js";
import { inOrder, type Node, spell, type Term, Unproved } from "../run/terms.js";
import type { Bench } from "./bench.js";
import type { Box, Field } from "./invariants.js";

/** An element of Fp, or c0 and c1 of one of Fp2, as integers that are congruent to them. */
export type Value = readonly Term[];

export const TYPES = ["Fp", "Fp2", "Solo<1>", "Solo<2>"] as const;
export type ElementType = (typeof TYPES)[number];

export const degreeOf = (type: ElementType): number => (type.includes("2") ? 2 : 1);
const isSolo = (type: ElementType): boolean => type.startsWith("Solo");
export const sizeOf = (bench: Bench, type: ElementType): number =>
  bench.elementSize * (type === "Fp2" ? 2 : 1);

export const add = (a: Value, b: Value): Value => a.map((part, i) => exactly.add(part, b[i] as Term));
export const scale = (a: Value, factor: Term): Value => a.map((part) => exactly.mul(part, factor));
export const sub = (a: Value, b: Value): Value => add(a, scale(b, -1n));

/** In Fp2, i^2 is -1. */
export function mul(a: Value, [b0, b1]: Value): Value {
  const [a0, a1] = a as [Term, Term];
  return b1 === undefined
    ? scale(a, b0 as Term)
    : add(scale(a, b0 as Term), scale([exactly.mul(a1, -1n), a0], b1));
}

export function integerOf({ radix, word }: Field, limbs: readonly Term[], type = word): Term {
  return limbs.map((limb, i) => exactly.mul(exactly.of(limb, type), radix ** BigInt(i))).reduce(exactly.add);
}

const inverses = new Map<bigint, bigint>();

export function overR({ R }: Pick<Field, "R">, integer: Term): Term {
  if (!inverses.has(R)) inverses.set(R, invert(R, P));
  return exactly.mul(integer, inverses.get(R) as bigint);
}

/** Fills an element with any limbs in `box`, and gives its value in each lane. */
export function writeAny(
  bench: Bench,
  type: ElementType,
  address: number,
  box: Box = bench.field.element,
): Value[] {
  const { field } = bench;
  const parts = Array.from({ length: degreeOf(type) }, (_, part) => part);
  const meaning = (limbs: readonly Term[]): Term => overR(field, integerOf(field, limbs));
  if (isSolo(type)) {
    const limbs = parts.map(() => bench.newLimbs(box));
    return bench
      .writeLimbs(address, (lane) => limbs[lane % parts.length] as Term[])
      .map(() => limbs.map(meaning));
  }
  const limbs = parts.map((part) =>
    bench.writeLimbs(address + part * bench.elementSize, () => bench.newLimbs(box)),
  );
  return Array.from({ length: field.lanes }, (_, lane) =>
    limbs.map((lanes) => meaning(lanes[lane] as Term[])),
  );
}

export const inBox = ({ word }: Field, limbs: readonly Term[], box: Box): Node[] =>
  box.map((range, i) => exactly.within(exactly.of(limbs[i] as Term, word), range));

/** The limbs are in the box, and stand for `expected`. */
export function limbsGoal(field: Field, limbs: readonly Term[], expected: Term, box = field.element): Node {
  const [difference] = sub([overR(field, integerOf(field, limbs))], [expected]);
  return exactly.all([...inBox(field, limbs, box), exactly.divides(P, difference as Term)]);
}

/** Each lane of the element keeps the invariant and has the expected value. A solo one repeats its first lanes exactly. */
export function* elementGoals(
  bench: Bench,
  type: ElementType,
  address: number,
  expected: (lane: number) => Value,
): Iterable<Node> {
  const { field } = bench;
  const degree = degreeOf(type);
  for (let lane = 0; lane < field.lanes; lane++) {
    const limbs = bench.readLimbs(address, lane);
    if (!isSolo(type)) {
      for (let part = 0; part < degree; part++)
        yield limbsGoal(
          field,
          bench.readLimbs(address + part * bench.elementSize, lane),
          expected(lane)[part] as Term,
        );
    } else if (lane < degree) {
      yield limbsGoal(field, limbs, expected(0)[lane] as Term);
    } else if (!isSameComputation(limbs, bench.readLimbs(address, lane % degree))) {
      throw new Unproved("the lanes of a solo element differ");
    }
  }
}

function isSameComputation(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.every((term, i) => term === b[i])) return true;
  // Naming the variables first ties them down.
  const variables = [...inOrder([...a, ...b]).keys()].filter(({ op }) => op === "variable");
  return spell([...variables, ...a]) === spell([...variables, ...b]);
}
