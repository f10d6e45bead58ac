// Zero tests, signs and encodings. These take `isZero` and `Integers` on one `Fp` by their contracts, which
// primitives.ts and formulas.ts prove, and so can speak of each element as its integer below p.
import { P } from "../../scripts/fields.js";
import { formula, widen } from "../decide/z3.js";
import { addressIn } from "../run/reader.js";
import { BYTE, compute, INT64, type Node, node, type Term, UNDEFINED, Unproved } from "../run/terms.js";
import type { Bench, Claim } from "./bench.js";
import { degreeOf, type ElementType, sizeOf } from "./elements.js";
import type { Field } from "./invariants.js";
import { all, byZ3, onEveryPath } from "./paths.js";
import { assumeIntegerContracts } from "./plain-integers.js";
import { lanesOf } from "./primitives.js";
import { anyWords, bigEndian, bitOf, INTEGER_WORDS, unsigned } from "./wide-integers.js";

/** An element of Fp in one lane. Nothing can be proved of its limbs, so the code must use the contracts. */
interface Sealed {
  readonly limbs: readonly Term[];
  readonly words: readonly Term[];
  readonly value: Term;
}

function seal({ element, word }: Field): Sealed {
  const words = [...anyWords(INTEGER_WORDS - 1), 0n];
  return {
    limbs: element.map(() => node("a limb that it may not read", word, [])),
    words,
    value: unsigned(words),
  };
}

function assumeContracts(bench: Bench, known: readonly Sealed[]): void {
  const { memory, standIns } = bench.machine;
  function find(element: readonly Term[], lane: number): Sealed {
    const limbs = bench.readLimbs(addressIn(element), lane);
    const found = known.find((each) => each.limbs.every((limb, i) => limb === limbs[i]));
    if (!found) throw new Unproved("it uses something other than its operand");
    return found;
  }
  standIns.push(
    [
      /^bls::isZero\(bls::Fp const&\)$/,
      ([a = []]) => [
        lanesOf(bench.field)
          .map((lane) => compute("select", BYTE, [isZero(find(a, lane).value), 1n << BigInt(lane), 0n]))
          .reduce((x, y) => compute("or", BYTE, [x, y])),
      ],
    ],
    [
      /^bls::Integers::Integers\(bls::Fp const&\)$/,
      ([self = [], a = []]) => {
        memory.copy(addressIn(self), addressIn(a), bench.elementSize);
        return self;
      },
    ],
    [
      /^bls::Integers::operator\[\]\(unsigned long\) const$/,
      ([out = [], self = [], lane = []]) => {
        for (const [i, word] of find(self, addressIn(lane)).words.entries())
          memory.store(addressIn(out) + 8 * i, INT64, word);
        return [];
      },
    ],
  );
}

/** `expected` gets the output's bytes, and c0 and c1 of each lane. */
function sealedClaim(
  field: Field,
  type: ElementType,
  code: string,
  outputBytes: number,
  expected: (bytes: Term[], values: Term[][]) => Term,
): Claim {
  const claim = byZ3(["uint8_t out", `const ${type} a`], code, function* (newBench) {
    const newElement = (): Sealed[] => Array.from({ length: degreeOf(type) }, () => seal(field));
    const solo = type.startsWith("Solo") ? newElement() : undefined;
    const elements = lanesOf(field).map(() => solo ?? newElement());
    const values = elements.map((parts) => parts.map(({ value }) => value));
    const goals = onEveryPath(newBench, (bench) => {
      assumeContracts(bench, elements.flat());
      assumeIntegerContracts(bench);
      const [out, a] = [bench.output(outputBytes), bench.input(sizeOf(bench, type))];
      const partAt = (lane: number, part: number): readonly Term[] => elements[lane]?.[part]?.limbs ?? [];
      bench.writeLimbs(a, (lane) => partAt(lane, solo ? lane % solo.length : 0));
      if (type === "Fp2") bench.writeLimbs(a + bench.elementSize, (lane) => partAt(lane, 1));
      bench.run([out, a]);
      return expected(bench.readWords(out, BYTE, outputBytes), values);
    });
    const areBelowP = all(values.flat().map((value) => formula`(bvult ${value} ${P})`));
    for (const goal of goals) yield formula`(=> ${areBelowP} ${goal})`;
  });
  return { ...claim, name: `${type}: ${code}` };
}

const isZero = (x: Term): Node => formula`(= ${x} ${0n})`;
const isOdd = (x: Term): Node => formula`(= ((_ extract 0 0) ${x}) #b1)`;
const isLarger = (x: Term): Node => formula`(bvugt ${x} ${(P - 1n) / 2n})`;

/** The sign of the first part that is not zero. */
const signBy = (test: (x: Term) => Node, [first, second]: readonly Term[]): Node =>
  second === undefined
    ? test(first as Term)
    : formula`(ite ${isZero(first as Term)} ${test(second)} ${test(first as Term)})`;

/** Each lane's parts go highest first. The gap after each must stay unwritten, and the output ends with the last gap. */
function writingClaim(field: Field, type: ElementType, count: number): Claim {
  const size = 48 * degreeOf(type);
  const stride = size + 5;
  return sealedClaim(
    field,
    type,
    `writeElements(&out, ${stride}, ${count}, a);`,
    stride * count,
    (bytes, values) => {
      if (bytes.some((byte, at) => at % stride >= size && byte !== UNDEFINED))
        throw new Unproved("it writes between the elements");
      const written = (at: number): Term => bigEndian(bytes.slice(at, at + 48));
      return all(
        values
          .slice(0, count)
          .flatMap((parts, lane) =>
            parts.toReversed().map((value, i) => formula`(= ${written(lane * stride + 48 * i)} ${value})`),
          ),
      );
    },
  );
}

export function signClaims(field: Field): Claim[] {
  const maskClaim = (type: ElementType, test: string, expected: (parts: Term[]) => Node): Claim =>
    sealedClaim(field, type, `out = ${test}(a);`, 1, ([mask = 0n], values) =>
      all([
        formula`(bvult ${widen(mask, BYTE, "zext")} ${1n << BigInt(field.lanes)})`,
        ...values.map((parts, lane) => formula`(= ${bitOf(mask, lane)} ${expected(parts)})`),
      ]),
    );
  return [
    ...(["Fp2", "Solo<1>", "Solo<2>"] as const).map((type) =>
      maskClaim(type, "isZero", (parts) => all(parts.map(isZero))),
    ),
    ...(["Fp", "Fp2"] as const).flatMap((type) => {
      return [
        // RFC 9380 looks at c0 first, and the ZCash encoding at c1.
        maskClaim(type, "isOdd", (parts) => signBy(isOdd, parts)),
        maskClaim(type, "isLarger", (parts) => signBy(isLarger, parts.toReversed())),
        ...lanesOf(field).map((last) => writingClaim(field, type, last + 1)),
      ];
    }),
  ];
}
