// Proves every claim about one field, and that the claims leave nothing of the field layer out.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { KernelName } from "../src/kernel/types.js";
import { Bench, type Claim, splitterWidths } from "./claims/bench.js";
import { formulaClaims } from "./claims/formulas.js";
import { type Field, fieldNamed } from "./claims/invariants.js";
import { factorsOfTimes, jobsClaims, sumsClaim } from "./claims/kernel-shapes.js";
import { INTEGER_CLAIMS } from "./claims/plain-integers.js";
import { primitiveClaims } from "./claims/primitives.js";
import { signClaims } from "./claims/signs.js";
import { compile, filesOf } from "./compile.js";
import { proveByAlgebra } from "./decide/algebra.js";
import { proveByZ3 } from "./decide/z3.js";
import { Program } from "./run/machine.js";
import { spell, Unproved } from "./run/terms.js";

export interface Check {
  readonly name: string;
  /** Throws `Unproved` if it fails. */
  run(): void;
}

const LAYER = '#include "tower/proved.h"\n';
const KERNEL = '#include "calls/kernel.cc"\n';

function sourceOf(claims: readonly Claim[]): string {
  const functions = claims.map(({ parameters, code }, i) => {
    const references = parameters.map((parameter) => parameter.replace(/ (\w+)$/, "& $1"));
    return `extern "C" void claim${i}(${references.join(", ")}) { ${code} }`;
  });
  return `${LAYER}namespace bls {\n${functions.join("\n")}\n}\n${KERNEL}`;
}

function checkConstants({ name, element, limbs }: Field, native: string): void {
  const header = readFileSync(join(native, `fields/${name}/constants.generated.h`), "utf8");
  const constants = [...header.matchAll(/\{\{([^{}]*)\}\}/g)].map(([, list = ""]) => list.split(", "));
  if (constants.length === 0) throw new Unproved("there are no constants");
  for (const constant of constants) {
    const values = constant.map((limb) => (limb.startsWith("-") ? -BigInt(limb.slice(1)) : BigInt(limb)));
    const fits = element.every(
      ([min, max], i) => (values[i] as bigint) >= min && (values[i] as bigint) <= max,
    );
    if (values.length !== limbs || !fits) throw new Unproved(`{${constant.join(", ")}} breaks the invariant`);
  }
}

function checkFence(native: string): void {
  const [first] = /^\s*#.*/m.exec(readFileSync(join(native, "calls/kernel.cc"), "utf8")) ?? [];
  if (first?.trim() !== '#include "tower/fence.h"')
    throw new Unproved("calls/kernel.cc must include the fence first");
}

/** The module holds all that the kernel uses of the layer, so this finds any operation or branch that has no claim. */
function checkNothingLeft(program: Program, layer: readonly string[]): void {
  const { module } = program;
  const positionOf = (instruction: string): string =>
    module.positionOf(instruction)?.replace(/^\.\//, "") ?? "";
  const ran = new Set(program.instructionsThatRan().map(positionOf));
  const positions = new Set([...module.functions.values()].flatMap(({ lines }) => lines.map(positionOf)));
  const inLayer = [...positions].filter((position) => layer.includes(position.split(":")[0] as string));
  const left = inLayer.filter((position) => !ran.has(position));
  if (inLayer.length === 0) throw new Unproved("the compiler gave no positions");
  if (left.length > 0) throw new Unproved(`no claim runs ${left.join(", ")}`);
}

/** In the order in which they must run. `native` is the folder of the kernel's source. */
export function checksFor(name: KernelName, native: string): Check[] {
  const field = fieldNamed(name);
  const kernel = compile(native, name, KERNEL);
  const names = [...kernel.functions.values()].map((each) => each.name);
  const claims = [
    ...formulaClaims(field, factorsOfTimes(names)),
    ...primitiveClaims(field, splitterWidths(names)),
    ...INTEGER_CLAIMS,
    ...signClaims(field),
    ...jobsClaims(names),
  ];
  const program = new Program(compile(native, name, sourceOf(claims)));
  // Most goals are another lane's, with other names for the variables.
  const proved = new Set<string>();
  function prove({ goals, decidedBy }: Claim, index: number): void {
    for (const goal of goals(() => new Bench(field, program, `@claim${index}`))) {
      const text = spell([goal]);
      if (!proved.has(text)) (decidedBy === "z3" ? proveByZ3 : proveByAlgebra)(goal);
      proved.add(text);
    }
  }
  // That file holds no arithmetic, and the rest of the kernel shares it.
  const layer = filesOf(native, name, LAYER).filter((file) => file !== "base/language.h");
  return [
    { name: "the fence is up", run: () => checkFence(native) },
    { name: "the constants keep the invariant", run: () => checkConstants(field, native) },
    ...[...claims, sumsClaim(program.module)].map((claim, i) => ({
      name: claim.name,
      run: () => prove(claim, i),
    })),
    { name: "the claims run all of the field layer", run: () => checkNothingLeft(program, layer) },
  ];
}
