// The kernel's decoder, directly: above it, `@bls/api` filters bad encodings.
import { describe, expect, test } from "vitest";
import { P } from "../scripts/fields.js";
import { entryFor, runnableBuilds } from "../scripts/kernels.js";
import { Seeded } from "../scripts/seeded.js";
import { Kernel } from "../src/kernel/operations.js";
import { UNCHECKED } from "../src/kernel/request.js";
import { edgeValues } from "./edge-values.js";
import { layoutOf } from "./probe.js";

const element = (value: bigint) => Buffer.from(value.toString(16).padStart(96, "0"), "hex");
const withFlags = (bytes: Uint8Array, flags: number) =>
  bytes.map((byte, i) => (i === 0 ? (byte & 0x1f) | flags : byte));

describe.for(runnableBuilds().flatMap((build) => ["G1", "G2"].map((group) => [build, group])))(
  "%s, %s",
  ([build, group]) => {
    test("agrees with noble on lists of 1 to 40", { timeout: 600_000 }, async () => {
      const kernel = new Kernel(await entryFor(build), () => 2);
      const random = new Seeded(`decoding ${group}`);
      const { Point, member, points } = edgeValues(group, layoutOf(build), random);
      const recordBytes = group === "G1" ? 96 : 192;
      const xOf = ({ x }) => Buffer.concat((group === "G1" ? [x] : [x.c1, x.c0]).map(element));

      /** Adds p to one coordinate, or a part of one. */
      const unreduced = (bytes: Uint8Array) => {
        const at = 48 * random.below(bytes.length / 48);
        const sum = BigInt(`0x${Buffer.from(bytes.subarray(at, at + 48)).toString("hex")}`) + P;
        return Buffer.concat([bytes.subarray(0, at), element(sum), bytes.subarray(at + 48)]);
      };
      const samples = Array.from({ length: 30 }, () => {
        const [short, long] = [member().toBytes(true), member().toBytes(false)];
        return [
          short,
          long,
          ...[short, long].flatMap((bytes) => [withFlags(bytes, 0x20 * random.below(8)), unreduced(bytes)]),
          ...[short, long].map((bytes) => bytes.with(-1, bytes.at(-1) ^ 1)),
          withFlags(xOf(points()[0]), 0x80),
          withFlags(
            Buffer.concat([element(random.pick([0n, P])), element(0n)]),
            random.pick([0, 0x40, 0x80, 0xa0, 0xc0]),
          ),
        ];
      })
        .flat()
        .map((bytes) => {
          const padded = new Uint8Array(recordBytes);
          padded.set(bytes);
          const record = padded[0] & 0x80 ? padded.subarray(0, recordBytes / 2) : padded;
          let expected;
          try {
            const point = Point.fromBytes(record);
            if (!point.is0()) expected = Buffer.from(point.toBytes(false)).toString("latin1");
          } catch {
            // noble's errors have no codes. A refusal stays undefined.
          }
          return { record, expected };
        });

      const valid = samples.filter(({ expected }) => expected).length;
      expect([valid >= 60, samples.length - valid >= 150]).toEqual([true, true]);
      for (let size = 1, next = 0; size <= 40; size++) {
        const chosen = Array.from({ length: size }, () => samples[(7 * next++) % samples.length]);
        const records = chosen.map(({ record }) => record);
        expect(kernel.decode(group === "G1" ? 1 : 2, records, UNCHECKED)).toEqual(
          chosen.map(({ expected }) => expected),
        );
      }
    });
  },
);
