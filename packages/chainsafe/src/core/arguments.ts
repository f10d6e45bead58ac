// A `PublicKeyArg` or `SignatureArg`, read as the original's classes read it: what is bad throws.
import type { Group, GroupName, Point } from "@bls/api";
import { isBytes, takeList, wrongType } from "@bls/api/internal";
import { EmptyAggregateError } from "../errors.js";
import type { PublicKeyArg, SignatureArg } from "../types.js";
import type { Dialect } from "./dialect.js";
import { heldPoint, isCompressedFinite, sumPoints } from "./points.js";

function requireHeld<G extends GroupName>(group: Group<G>, arg: unknown, kind: string): Point<G> {
  const point = heldPoint(group, arg);
  if (point) return point;
  throw wrongType("the argument", `a ${kind} or a Uint8Array`, arg);
}

export function readKeyArg(dialect: Dialect, arg: PublicKeyArg): Point<"G1"> {
  return isBytes(arg)
    ? dialect.readPublicKey(arg, false)
    : requireHeld(dialect.suite().Public, arg, "PublicKey");
}

export function readSignatureArg(dialect: Dialect, arg: SignatureArg): Point<"G2"> {
  return isBytes(arg)
    ? dialect.readSignature(arg, false)
    : requireHeld(dialect.suite().Signature, arg, "Signature");
}

export function sumArgs<G extends GroupName, Arg>(
  dialect: Dialect,
  group: Group<G>,
  args: Arg[],
  read: (dialect: Dialect, arg: Arg) => Point<G>,
): Point<G> {
  // Where each addend must be checked anyway, a backend does it faster for the whole list.
  const addends = takeList(args, "the list", (arg) =>
    dialect.validatesAddends && isCompressedFinite(group, arg) ? arg : read(dialect, arg),
  );
  if (addends.length === 0) throw new EmptyAggregateError();
  return sumPoints(group, addends);
}
