// The engines, called directly. None of our packages takes part, so a mistake in them cannot
// find its way into the answers that test them.
import { hkdfSync } from "node:crypto";
import blst from "@chainsafe/blst";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { bytesToHex, bytesToNumberBE, numberToBytesBE } from "@noble/curves/utils.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import mcl from "mcl-wasm";
import mclInternals from "mcl-wasm/dist/mcl.js";

export type GroupName = "G1" | "G2";

type MclModule = Record<`_mclBn${GroupName}_hashAndMapToWithDst`, (...args: number[]) => number> & {
  stackSave(): number;
  stackRestore(pointer: number): void;
  sallocBytes(bytes: Uint8Array): number;
  callSetter(write: (at: number) => number, target: Uint32Array): void;
};

await mcl.init(mcl.BLS12_381);
mcl.setETHserialization(true);
mcl.setMapToMode(mcl.IRTF);
mcl.verifyOrderG1(false);
mcl.verifyOrderG2(false);

export function agreed<T>(subject: string, first: T, ...others: [T, ...T[]]): T {
  if (others.some((other) => other !== first)) {
    throw new Error(`the engines disagree on ${subject}: ${[first, ...others].join(" / ")}`);
  }
  return first;
}

function mclPoint(group: GroupName, hex: string): mcl.G1 | mcl.G2 {
  return group === "G1" ? mcl.deserializeHexStrToG1(hex) : mcl.deserializeHexStrToG2(hex);
}

function mclHash(group: GroupName, message: Uint8Array, dst: Uint8Array): string {
  const { mod } = mclInternals as unknown as { mod: MclModule };
  const point = new mcl[group]();
  const stack = mod.stackSave();
  const [messageAt, dstAt] = [mod.sallocBytes(message), mod.sallocBytes(dst)];
  const hash = mod[`_mclBn${group}_hashAndMapToWithDst`];
  mod.callSetter(
    (at: number) => hash(at, messageAt, message.length, dstAt, dst.length),
    Reflect.get(point, "a_"),
  );
  mod.stackRestore(stack);
  return point.serializeToHexStr();
}

export function hash(group: GroupName, message: Uint8Array, dst: Uint8Array): string {
  return agreed(
    "a hash",
    bls12_381[group].hashToCurve(message, { DST: dst }).toHex(),
    mclHash(group, message, dst),
  );
}

export function multiply(group: GroupName, point: string, scalar: bigint): string {
  const factor = new mcl.Fr();
  factor.setStr(scalar.toString());
  const byMcl = mcl.mul(mclPoint(group, point) as mcl.G1, factor).serializeToHexStr();
  return agreed("a product", bls12_381[group].Point.fromHex(point).multiply(scalar).toHex(), byMcl);
}

export function uncompress(group: GroupName, point: string): string {
  const byBlst = (group === "G1" ? blst.PublicKey : blst.Signature).fromHex(point).toBytes(false);
  return agreed("an encoding", bls12_381[group].Point.fromHex(point).toHex(false), bytesToHex(byBlst));
}

export function pairing(g1: string, g2: string): string {
  const { Fp12 } = bls12_381.fields;
  const byNoble = bls12_381.pairing(bls12_381.G1.Point.fromHex(g1), bls12_381.G2.Point.fromHex(g2));
  const byMcl = mcl.pairing(mcl.deserializeHexStrToG1(g1), mcl.deserializeHexStrToG2(g2)).serializeToHexStr();
  return agreed("a pairing", bytesToHex(Fp12.toBytes(byNoble)), byMcl.replace(/(.{96})(.{96})/g, "$2$1"));
}

/** KeyGen by two HKDFs. The loop for a zero key is left out: no input is known to reach it. */
export function keyGen(ikm: Uint8Array, salt: Uint8Array, keyInfo: Uint8Array): string {
  const material = Uint8Array.of(...ikm, 0);
  const info = Uint8Array.of(...keyInfo, 0, 48);
  const reduce = (okm: Uint8Array): string =>
    bytesToHex(numberToBytesBE(bytesToNumberBE(okm) % bls12_381.fields.Fr.ORDER, 32));
  const byOpenSsl = new Uint8Array(hkdfSync("sha256", material, salt, info, 48));
  return agreed("a key", reduce(hkdf(sha256, material, salt, info, 48)), reduce(byOpenSsl));
}

/** Where mcl finds a compressed point. */
export function locate(
  group: GroupName,
  hex: string,
): "off the curve" | "outside the subgroup" | "in the subgroup" {
  try {
    return mclPoint(group, hex).isValidOrder() ? "in the subgroup" : "outside the subgroup";
  } catch {
    return "off the curve";
  }
}
