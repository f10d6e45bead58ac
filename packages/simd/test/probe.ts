// Speaks to native/probe.cc in noble's values.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { compile } from "../scripts/compile.js";

const { Fp, Fp2 } = bls12_381.fields;
export const P = Fp.ORDER;
const R = Fp.create(1n << 416n);
const R_INVERSE = Fp.inv(R);

/** The field element whose Montgomery limbs are those of `integer`. */
export const withLimbs = (integer: bigint) => Fp.create(integer * R_INVERSE);

export const hexWord = (bytes: Uint8Array) => `0x${Buffer.from(bytes).toString("hex")}`;

/** Writes eight values of Fp or Fp2, or eight points. Each takes any of its three forms below 3p. */
export function writeLanes(values, random): string {
  const [first] = values;
  if (typeof first === "bigint") {
    return values
      .map((value) => (Fp.mul(value, R) + BigInt(random.below(3)) * P).toString(16).padStart(104, "0"))
      .join(" ");
  }
  return ("X" in first ? ["X", "Y", "Z"] : ["c0", "c1"])
    .map((part) =>
      writeLanes(
        values.map((value) => value[part]),
        random,
      ),
    )
    .join(" ");
}

/** Reads a reply's results in order, and refuses any that breaks the invariant of an Fp. */
function readerOf(line: string) {
  const words = line.trim().split(" ");
  const fp = () =>
    words.splice(0, 8).map((word) => {
      if (word.length !== 104 || BigInt(`0x${word}`) >= 3n * P) throw new Error(`out of bounds: ${word}`);
      return withLimbs(BigInt(`0x${word}`));
    });
  const fp2 = () => {
    const [c0, c1] = [fp(), fp()];
    return c0.map((real, lane) => Fp2.fromBigTuple([real, c1[lane]]));
  };
  const element = (group: string) => (group === "G1" ? fp() : fp2());
  const points = (group: string) => {
    const [x, y, z] = [element(group), element(group), element(group)];
    // The constructor refuses y = 0, so (0, 0, 0) cannot pass for the identity.
    return x.map((_, lane) => new bls12_381[group].Point(x[lane], y[lane], z[lane]).toAffine());
  };
  return { fp2, element, points, mask: () => fp().map((value) => value === 1n) };
}

export function askProbe(lanes, requests: string[]) {
  const program = compile({ lanes, program: join(import.meta.dirname, "native/probe.cc") });
  const replies = execFileSync(program, {
    input: `${requests.join("\n")}\n`,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return replies.trimEnd().split("\n").map(readerOf);
}
