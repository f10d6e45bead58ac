// Writes src/known-answers.generated.ts, or with --check compares it. An answer goes in only when
// independent engines give the same bytes.
import { readFileSync, writeFileSync } from "node:fs";
import blst from "@chainsafe/blst";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { invalidPoints, taint } from "./invalid-points.js";
import { agreed, type GroupName, hash, keyGen, multiply, pairing, uncompress } from "./reference-engines.js";

const counting = (length: number): Uint8Array => Uint8Array.from({ length }, (_, i) => i % 251);
const generator = (group: GroupName): string => bls12_381[group].Point.BASE.toHex();
const scalarHex = (scalar: bigint): string => scalar.toString(16).padStart(64, "0");

const LEGACY_SALT = utf8ToBytes("BLS-SIG-KEYGEN-SALT-");
const ORDINARY_KEY = BigInt(`0x${keyGen(counting(32), sha256(LEGACY_SALT), new Uint8Array())}`);
const SIGNINGS: [bigint, Uint8Array][] = [
  [ORDINARY_KEY, utf8ToBytes("one interface")],
  [1n, new Uint8Array()],
  [bls12_381.fields.Fr.ORDER - 1n, counting(300)],
];

function variantAnswers(keyGroup: GroupName, signatureGroup: GroupName): object {
  const tag = (purpose: string, scheme: string): string =>
    `BLS_${purpose}_BLS12381${signatureGroup}_XMD:SHA-256_SSWU_RO_${scheme}_`;
  const tags = {
    basic: tag("SIG", "NUL"),
    aug: tag("SIG", "AUG"),
    pop: tag("SIG", "POP"),
    proof: tag("POP", "POP"),
  };
  const customTag = "known answers, with a tag of one's own";
  const signings = SIGNINGS.map(([scalar, message]) => {
    const sign = (bytes: Uint8Array, dst: string): string =>
      multiply(signatureGroup, hash(signatureGroup, bytes, utf8ToBytes(dst)), scalar);
    const publicKey = multiply(keyGroup, generator(keyGroup), scalar);
    const pop = sign(message, tags.pop);
    if (keyGroup === "G1") {
      const secretKey = blst.SecretKey.fromHex(scalarHex(scalar));
      agreed("a public key", publicKey, bytesToHex(secretKey.toPublicKey().toBytes()));
      agreed("a signature", pop, bytesToHex(secretKey.sign(message).toBytes()));
    }
    return {
      secretKey: scalarHex(scalar),
      message: bytesToHex(message),
      publicKey,
      basic: sign(message, tags.basic),
      aug: sign(concatBytes(hexToBytes(publicKey), message), tags.aug),
      pop,
      proof: sign(hexToBytes(publicKey), tags.proof),
      custom: sign(message, customTag),
    };
  });
  const [first] = signings as [(typeof signings)[number]];
  const tainted = { publicKey: taint(keyGroup, first.publicKey), pop: taint(signatureGroup, first.pop) };
  return { tags, customTag, signings, tainted };
}

function groupAnswers(group: GroupName): object {
  const hashes = [1, 255, 256, 1000].map((dstLength) => {
    const point = hash(group, counting(5), counting(dstLength));
    return { dstLength, compressed: point, uncompressed: uncompress(group, point) };
  });
  return { generator: generator(group), hashes, ...invalidPoints(group) };
}

const keyGens = [
  { ikm: counting(32) },
  { ikm: counting(64), keyInfo: utf8ToBytes("second key") },
  { ikm: counting(33), salt: LEGACY_SALT },
  { ikm: counting(32), salt: counting(64) },
  { ikm: counting(200), salt: counting(65) },
  { ikm: counting(32), salt: new Uint8Array(), keyInfo: counting(3) },
].map(({ ikm, salt, keyInfo = new Uint8Array() }) => {
  const secretKey = keyGen(ikm, salt ?? sha256(LEGACY_SALT), keyInfo);
  if (!salt) agreed("a key", secretKey, bytesToHex(blst.SecretKey.fromKeygen(ikm, keyInfo).toBytes()));
  return {
    ikm: bytesToHex(ikm),
    salt: salt ? bytesToHex(salt) : null,
    keyInfo: bytesToHex(keyInfo),
    secretKey,
  };
});

const answers = {
  keyGens,
  pairingOfGenerators: pairing(generator("G1"), generator("G2")),
  G1: groupAnswers("G1"),
  G2: groupAnswers("G2"),
  "min-pk": variantAnswers("G1", "G2"),
  "min-sig": variantAnswers("G2", "G1"),
};

const file = new URL("../src/known-answers.generated.ts", import.meta.url);
const text = `// Written by scripts/generate-known-answers.ts. Do not edit.
export const KNOWN = ${JSON.stringify(answers, null, 2)} as const;
`;
if (!process.argv.includes("--check")) writeFileSync(file, text);
else if (readFileSync(file, "utf8") !== text)
  throw new Error("the known answers are stale: run `pnpm generate`");
