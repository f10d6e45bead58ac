// The kernel's decoder, directly: above it, `@bls/api` filters bad encodings and asks blst about refused ones.
import { describe, expect, test } from "vitest";
import { kernelFor, runnableLanes } from "../scripts/lanes.js";
import { Seeded } from "../scripts/seeded.js";
import { edgeValues } from "./edge-values.js";
import { P } from "./probe.js";

const element = (value: bigint) => Buffer.from(value.toString(16).padStart(96, "0"), "hex");
const withFlags = (bytes: Uint8Array, flags: number) =>
  bytes.map((byte, i) => (i === 0 ? (byte & 0x1f) | flags : byte));

describe.for(["ifma", "plain"].flatMap((lanes) => ["G1", "G2"].map((group) => [lanes, group])))(
  "%s lanes, %s",
  ([lanes, group]) => {
    test.skipIf(!runnableLanes().includes(lanes))("agrees with noble on lists of 1 to 40", () => {
      const random = new Seeded(`decoding ${group}`);
      const { Point, member, points } = edgeValues(group, random);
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
          const record = new Uint8Array(recordBytes);
          record.set(bytes);
          let expected = new Uint8Array(recordBytes);
          try {
            const point = Point.fromBytes(record[0] & 0x80 ? record.subarray(0, recordBytes / 2) : record);
            if (!point.is0()) expected = point.toBytes(false);
          } catch {
            // noble's errors have no codes. A refusal stays zeros.
          }
          return { record, expected };
        });

      const valid = samples.filter(({ expected }) => expected.some(Boolean)).length;
      expect([valid >= 60, samples.length - valid >= 150]).toEqual([true, true]);
      for (let size = 1, next = 0; size <= 40; size++) {
        const chosen = Array.from({ length: size }, () => samples[(7 * next++) % samples.length]);
        const records = new Uint8Array(Buffer.concat(chosen.map(({ record }) => record)));
        kernelFor(lanes).decode(group === "G1", records, 2);
        expect(records).toEqual(new Uint8Array(Buffer.concat(chosen.map(({ expected }) => expected))));
      }
    });
  },
);
