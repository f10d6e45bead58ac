// Compiled, and never run.
import type * as ourBlst from "@bls/chainsafe/blst-native";
import type * as ourHerumi from "@bls/chainsafe/herumi";
import type * as ours from "@bls/chainsafe/types";
import type * as theirBlst from "@chainsafe/bls/blst-native";
import type * as theirHerumi from "@chainsafe/bls/herumi";
import type * as theirs from "@chainsafe/bls/types";

type Same<A, B> = [A, B, keyof A, keyof B] extends [B, A, keyof B, keyof A] ? true : false;
type Holds<_ extends true> = never;
/** The two implementations' classes also show their engines' objects, which are not part of the interface. */
type Classes = "SecretKey" | "PublicKey" | "Signature";

export type Checks = [
  Holds<Same<typeof import("@bls/chainsafe"), typeof import("@chainsafe/bls")>>,
  Holds<Same<typeof import("@bls/chainsafe/constants"), typeof import("@chainsafe/bls/constants")>>,
  Holds<Same<typeof import("@bls/chainsafe/errors"), typeof import("@chainsafe/bls/errors")>>,
  Holds<Same<typeof import("@bls/chainsafe/switchable"), typeof import("@chainsafe/bls/switchable")>>,
  Holds<
    Same<typeof import("@bls/chainsafe/getImplementation"), typeof import("@chainsafe/bls/getImplementation")>
  >,
  Holds<Same<typeof ours, typeof theirs>>,
  Holds<Same<ours.IBls, theirs.IBls>>,
  Holds<Same<ours.Implementation, theirs.Implementation>>,
  Holds<Same<ours.SecretKey, theirs.SecretKey>>,
  Holds<Same<ours.PublicKey, theirs.PublicKey>>,
  Holds<Same<ours.Signature, theirs.Signature>>,
  Holds<Same<ours.PublicKeyArg, theirs.PublicKeyArg>>,
  Holds<Same<ours.SignatureArg, theirs.SignatureArg>>,
  Holds<Same<ours.SignatureSet, theirs.SignatureSet>>,
  Holds<Same<Omit<typeof ourBlst, Classes>, Omit<typeof theirBlst, Classes>>>,
  Holds<Same<Omit<typeof ourHerumi, Classes>, Omit<typeof theirHerumi, Classes>>>,
  Holds<Same<Pick<typeof ourBlst, Classes>, Pick<theirs.IBls, Classes>>>,
  Holds<Same<Pick<typeof ourHerumi, Classes>, Pick<theirs.IBls, Classes>>>,
  Holds<Same<ourBlst.PublicKey, theirs.PublicKey>>,
  Holds<Same<ourHerumi.Signature, theirs.Signature>>,
  // @ts-expect-error The check can fail.
  Holds<Same<ours.PublicKey, theirs.Signature>>,
];
