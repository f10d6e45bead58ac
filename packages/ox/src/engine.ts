import {
  type Bls,
  BlsError,
  GROUP_ORDER,
  type GroupName,
  type Scheme,
  SecretKey,
  type Variant,
} from "@bls/api";
import { bytesToBigInt, checkBls, equalBytes, takeBytes } from "@bls/api/internal";

/** The part of ox's `Engine` that we fill. It is spelled out, so that this package needs no copy of ox. */
export interface OxEngine {
  readonly Bls: {
    aggregate(points: readonly Uint8Array[], group: GroupName): Uint8Array;
    getPublicKey(privateKey: Uint8Array, group: GroupName): Uint8Array;
    sign(payload: Uint8Array, privateKey: Uint8Array, options: Tagged & { group: GroupName }): Uint8Array;
    verify(
      signature: Uint8Array,
      payload: Uint8Array,
      publicKey: Uint8Array,
      options: Tagged & { signatureGroup: GroupName },
    ): boolean;
  };
}

interface Tagged {
  dst?: Uint8Array | undefined;
}

/** ox takes any 32 bytes as a key, modulo r. */
function readKey(privateKey: Uint8Array): SecretKey {
  try {
    return SecretKey.decode(privateKey);
  } catch (error) {
    if (!(error instanceof BlsError) || error.code !== "BAD_SECRET_KEY") throw error;
    return SecretKey.fromBigInt(bytesToBigInt(privateKey) % GROUP_ORDER);
  }
}

function withKey<T>(privateKey: Uint8Array, use: (key: SecretKey) => T): T {
  const key = readKey(privateKey);
  try {
    return use(key);
  } finally {
    key.destroy();
  }
}

/** ox's default tag is Basic's. The last other tag's scheme is kept, since an application has one or two. */
function schemesOf({ basic }: Variant): (dst: Uint8Array | undefined) => Scheme {
  let last: { readonly dst: Uint8Array; readonly scheme: Scheme } | undefined;
  return (given) => {
    if (given === undefined) return basic;
    const dst = takeBytes(given, "dst");
    if (!last || !equalBytes(last.dst, dst)) last = { dst, scheme: basic.withDst(dst) };
    return last.scheme;
  };
}

/** For `Engine.set(oxEngine(bls))`. Random keys stay with ox. */
export function oxEngine(bls: Bls): OxEngine {
  checkBls(bls);
  const withKeysIn: Record<GroupName, Variant> = { G1: bls.minPk, G2: bls.minSig };
  const withSignaturesIn: Record<GroupName, Variant> = { G1: bls.minSig, G2: bls.minPk };
  const schemes = { G1: schemesOf(bls.minSig), G2: schemesOf(bls.minPk) };
  return {
    Bls: {
      aggregate: (points, group) => withKeysIn[group].Public.sum(points).toBytes(),
      getPublicKey: (privateKey, group) => withKey(privateKey, withKeysIn[group].publicKey).toBytes(),
      sign: (payload, privateKey, { dst, group }) =>
        withKey(privateKey, (key) => schemes[group](dst).sign(key, payload)).toBytes(),
      verify(signature, payload, publicKey, { dst, signatureGroup }) {
        if (schemes[signatureGroup](dst).verify(publicKey, payload, signature)) return true;
        // ox gives false only for two proper points. For the identity or a malformed point, it throws.
        const { Public, Signature } = withSignaturesIn[signatureGroup];
        if (Public.decode(publicKey).isIdentity())
          throw new BlsError("IDENTITY_KEY", "the public key is the identity");
        if (Signature.decode(signature).isIdentity())
          throw new BlsError("BAD_ARGUMENT", "the signature is the identity");
        return false;
      },
    },
  };
}
