import { GROUP_ORDER } from "../base/constants.js";
import { BlsError } from "../base/errors.js";
import { orThrow, Rejection } from "../base/rejection.js";
import { checkBytes, checkEncoded, checkFormat, checkList, wrongType } from "../input/arguments.js";
import { dstBytes } from "../input/dst.js";
import type { Encoded, Format, Group, GroupName, Input } from "../types.js";
import { engineValue } from "./point.js";
import type { PointReader } from "./point-reader.js";

function reduce(scalar: bigint): bigint {
  if (typeof scalar !== "bigint") throw wrongType("scalar", "a bigint", scalar);
  const remainder = scalar % GROUP_ORDER;
  return remainder < 0n ? remainder + GROUP_ORDER : remainder;
}

export function createGroup<G extends GroupName>(reader: PointReader<G>): Group<G> {
  const { name, engine, identity } = reader;
  const subject = `${name} point`;

  function checkDecodeArguments(encoded: Encoded, format: Format): void {
    checkEncoded(encoded, subject);
    checkFormat(format);
  }

  function readOne(point: Input<G>): unknown {
    reader.checkType(point, "point");
    return engineValue(orThrow(reader.read(point), subject));
  }

  function readList(points: readonly Input<G>[]): unknown[] {
    reader.checkTypes(points, "points");
    return orThrow(reader.readAll(points, "points"), "points");
  }

  return Object.freeze<Group<G>>({
    name,
    size: name === "G1" ? 48 : 96,
    generator: reader.wrap(engine.generator),
    identity,
    decode(encoded, format = "compressed") {
      checkDecodeArguments(encoded, format);
      return orThrow(reader.decode(encoded, format), subject);
    },
    tryDecode(encoded, format = "compressed") {
      checkDecodeArguments(encoded, format);
      const point = reader.decode(encoded, format);
      return point instanceof Rejection ? undefined : point;
    },
    decodeUnchecked(encoded, format = "compressed") {
      checkDecodeArguments(encoded, format);
      return orThrow(reader.decodeUnchecked(encoded, format), subject);
    },
    hash(message, dst) {
      checkBytes(message, "message");
      return reader.wrap(engine.hash(message, dstBytes(dst)));
    },
    sum(points) {
      const values = readList(points);
      return values.length === 0 ? identity : reader.wrap(engine.sum(values));
    },
    negate: (point) => reader.wrap(engine.negate(readOne(point))),
    multiply(point, scalar) {
      const reduced = reduce(scalar);
      return reader.wrap(engine.msm([readOne(point)], [reduced]));
    },
    msm(points, scalars) {
      checkList(points, "points");
      checkList(scalars, "scalars");
      if (points.length !== scalars.length) {
        throw new BlsError("BAD_ARGUMENT", `msm got ${points.length} points and ${scalars.length} scalars`);
      }
      const reduced = Array.from(scalars, reduce);
      return points.length === 0 ? identity : reader.wrap(engine.msm(readList(points), reduced));
    },
  });
}
