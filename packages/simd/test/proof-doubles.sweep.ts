// The prover's model of doubles is trusted, so compare it with this processor's.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { all } from "../proof/claims/paths.js";
import { proveByZ3 } from "../proof/decide/z3.js";
import { BOOLEAN, DOUBLE, fromDouble, node } from "../proof/run/terms.js";

const adds = (a: number, b: number, sum: number) =>
  node("foeq", BOOLEAN, [node("fadd", DOUBLE, [fromDouble(a), fromDouble(b)]), fromDouble(sum)], DOUBLE);

test.skipIf(spawnSync("z3", ["--version"]).error)(
  "sums round as IEEE 754 does, at ties and across powers of two",
  () => {
    const large = [2 ** 52, 2 ** 53 - 1, 2 ** 53, 2 ** 53 + 2, 2 ** 76, 3 * 2 ** 75, 3 * 2 ** 75 + 2 ** 24];
    const small = [0, 0.25, 0.5, 1, 1.5, 3, 2 ** 22, 2 ** 23 - 1, 2 ** 23, 2 ** 23 + 1, 3 * 2 ** 23];
    const pairs = large.flatMap((a) =>
      small.flatMap((b) => [
        [a, b],
        [a, -b],
        [-a, b],
        [-a, -b],
      ]),
    );
    // z3 is slow on one long list.
    for (let at = 0; at < pairs.length; at += 4)
      proveByZ3(all(pairs.slice(at, at + 4).map(([a, b]) => adds(a, b, a + b))));
    expect(() => proveByZ3(adds(2 ** 53, 1, 2 ** 53 + 2))).toThrow("counterexample");
  },
);
