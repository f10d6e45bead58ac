import type { Point } from "@bls/api";
import type * as types from "../types.js";
import { readKeyArg, sumArgs } from "./arguments.js";
import type { Dialect } from "./dialect.js";
import { fromHex } from "./hex.js";
import { PointHolder } from "./point-holder.js";
import { requireBytes } from "./points.js";

export type PublicKeyClass = Omit<typeof types.PublicKey, "prototype"> &
  (new (
    point: Point<"G1">,
  ) => types.PublicKey);

export function definePublicKey(dialect: Dialect): PublicKeyClass {
  return class PublicKey extends PointHolder<"G1"> {
    static fromBytes(bytes: Uint8Array, _type?: types.CoordType, validate = true): PublicKey {
      return new PublicKey(dialect.readPublicKey(requireBytes(bytes, "a public key"), validate));
    }

    static fromHex(hex: string): PublicKey {
      return PublicKey.fromBytes(fromHex(hex));
    }

    static aggregate(publicKeys: types.PublicKeyArg[]): PublicKey {
      const sum = sumArgs(dialect, dialect.suite().Public, publicKeys, readKeyArg);
      dialect.checkKeySum?.(sum);
      return new PublicKey(sum);
    }

    multiplyBy(_bytes: Uint8Array): never {
      throw new Error(dialect.multiplyByMessage);
    }
  };
}
