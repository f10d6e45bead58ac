// The data of the standards' authors and of zkcrypto. Each folder names the signature's group.
import { SecretKey } from "@bls/api";
import { utf8ToBytes } from "@bls/api/internal";
import { accepts, same } from "../assert.js";
import { type Case, forEachSuite, forEachVariant, type VectorSource } from "../case.js";
import { bytes, coordinatesHex, counted, readJson, readText } from "./files.js";

interface ReferenceLine {
  readonly message: Uint8Array;
  readonly secretKey: SecretKey;
  readonly signature: string;
}

export function legacyKeyGen(ikm: string): SecretKey {
  return SecretKey.keyGen(bytes(ikm), { salt: utf8ToBytes("BLS-SIG-KEYGEN-SALT-") });
}

function readLines(vectors: VectorSource, name: string): ReferenceLine[] {
  const folder = `bls-sigs-ref/${name.toLowerCase()}`;
  const lines = vectors
    .list(folder)
    .flatMap((file) => readText(vectors, `${folder}/${file}`).trim().split(/\r?\n/));
  return counted(lines, 60).map((line) => {
    const [message, ikm, signature] = line.split(" ") as [string, string, string];
    return { message: bytes(message), secretKey: legacyKeyGen(ikm), signature };
  });
}

export const referenceCases = (): Case[] => [
  ...forEachSuite(
    "vectors: bls-sigs-ref",
    {
      "signatures (60)"(scheme, { vectors }) {
        const lines = readLines(vectors, `sig_${scheme.variant.Signature.name}_${scheme.name}`);
        const sets = lines.map(({ message, secretKey, signature }, i) => {
          const { publicKey, sign } = scheme.signer(secretKey);
          same(sign(message), signature, `line ${i + 1}`);
          return { publicKey, message, signature };
        });
        accepts(scheme.batchVerify(sets), "all the lines");
      },
    },
    "vectors",
  ),
  ...forEachVariant(
    "vectors",
    {
      "bls-sigs-ref proofs (60)"({ pop, Signature }, { vectors }) {
        for (const [i, { secretKey, signature }] of readLines(vectors, `pop_${Signature.name}`).entries()) {
          same(pop.popProve(secretKey), signature, `line ${i + 1}`);
          accepts(pop.popVerify(pop.publicKey(secretKey), signature), `line ${i + 1}`);
        }
      },
      "rfc9380 (5)"({ Signature }, { vectors }) {
        type File = { dst: string; vectors: { msg: string; P: { x: string; y: string } }[] };
        const file = readJson<File>(vectors, `rfc9380/BLS12381${Signature.name}_XMD-SHA-256_SSWU_RO_.json`);
        for (const { msg, P } of counted(file.vectors, 5)) {
          same(
            Signature.hash(utf8ToBytes(msg), file.dst).toHex("uncompressed"),
            coordinatesHex(P),
            `"${msg}"`,
          );
        }
      },
      "zkcrypto (2,000)"({ Public }, { vectors }) {
        for (const format of ["compressed", "uncompressed"] as const) {
          const data = vectors.read(`zkcrypto/${Public.name.toLowerCase()}_${format}_valid_test_vectors.dat`);
          const size = Public.identity.toBytes(format).length;
          same(data.length, 1000 * size, "the file's size");
          let expected = Public.identity;
          for (let i = 0; i < 1000; i++) {
            const encoding = data.subarray(i * size, (i + 1) * size);
            same(expected.toBytes(format), encoding, `encoding ${i} G`);
            accepts(Public.decode(encoding, format).equals(expected), `decoding ${i} G`);
            expected = Public.sum([expected, Public.generator]);
          }
        }
      },
    },
    "vectors",
  ),
];
