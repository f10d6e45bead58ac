// The points that are needed before mcl has started.
import type { GroupName } from "@bls/api";
import { bigIntToBytes, FIELD_MODULUS } from "@bls/api/internal";
import { FP_BYTES } from "./wasm.js";

/** A copy of mcl's own struct: Jacobian x, y and z, each little-endian and in Montgomery form. */
export type MclPoint = Uint8Array;

/** The standard generators' x, y and z. In G2, each is c0 and then c1. */
const GENERATORS = {
  G1: [
    0x17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bbn,
    0x08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af600db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1n,
    1n,
  ],
  G2: [
    0x024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8n,
    0x13e02b6052719f607dacd3a088274f65596bd0d09920b61ab5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7en,
    0x0ce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a76d429a695160d12c923ac9cc3baca289e193548608b82801n,
    0x0606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af267492ab572e99ab3f370d275cec1da1aaa9075ff05f79ben,
    1n,
    0n,
  ],
};

export function pointBytes(group: GroupName): number {
  return GENERATORS[group].length * FP_BYTES;
}

export function generatorOf(group: GroupName): MclPoint {
  const point = new Uint8Array(pointBytes(group));
  for (const [i, element] of GENERATORS[group].entries()) {
    const montgomery = (element << BigInt(8 * FP_BYTES)) % FIELD_MODULUS;
    point.set(bigIntToBytes(montgomery, FP_BYTES).reverse(), i * FP_BYTES);
  }
  return point;
}

/** Is z zero? */
export function isIdentity(point: MclPoint): boolean {
  for (let i = (2 * point.length) / 3; i < point.length; i++) if (point[i] !== 0) return false;
  return true;
}
