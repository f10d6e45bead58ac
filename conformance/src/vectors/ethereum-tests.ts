// ethereum/bls12-381-tests, in its own layout.
import { type Bls, type BlsErrorCode, type Group, SecretKey } from "@bls/api";
import { utf8ToBytes } from "@bls/api/internal";
import { same, throwsCode } from "../assert.js";
import type { Case } from "../case.js";
import { bytes, coordinatesHex, readFolder } from "./files.js";

const HASH_DST = "QUUX-V01-CS02-with-BLS12381G2_XMD:SHA-256_SSWU_RO_";

interface Fields {
  privkey: string;
  pubkey: string;
  pubkeys: string[];
  msg: string;
  message: string;
  messages: string[];
  signature: string;
  signatures: string[];
}

type Output = boolean | string | null | { x: string; y: string };

/** `error` is the code for the cases whose output is null. */
function folder<I = Fields>(
  name: string,
  count: number,
  compute: (minPk: Bls["minPk"], input: I, file: string) => unknown,
  error?: BlsErrorCode,
): Case {
  return {
    name: `vectors: ethereum-bls-tests: ${name} (${count})`,
    needs: "vectors",
    run({ bls, vectors }) {
      const files = readFolder<{ input: I; output: Output }>(vectors, `ethereum-bls-tests/${name}`, count);
      for (const [file, { input, output }] of files) {
        const run = (): unknown => compute(bls.minPk, input, file);
        if (output === null && error) throwsCode(error, run, file);
        else if (typeof output === "string") same(run(), bytes(output), file);
        else same(run(), output && typeof output === "object" ? coordinatesHex(output) : output, file);
      }
    },
  };
}

function decodes(group: Group, hex: string, file: string): boolean {
  if (group.tryDecode(hex)) return true;
  let code: BlsErrorCode = "BAD_ENCODING";
  if (hex.length !== 2 * group.size) code = "BAD_LENGTH";
  else if (file.includes("not_in_curve")) code = "NOT_ON_CURVE";
  else if (file.includes("not_in_G")) code = "NOT_IN_SUBGROUP";
  // That file holds x = 0.
  else if (file.includes("false_b_flag")) code = group.name === "G1" ? "NOT_IN_SUBGROUP" : "NOT_ON_CURVE";
  throwsCode(code, () => group.decode(hex), file);
  return false;
}

export const ethereumTestCases = (): Case[] => [
  folder(
    "sign",
    10,
    ({ pop }, input) => pop.sign(SecretKey.decode(input.privkey), bytes(input.message)),
    "BAD_SECRET_KEY",
  ),
  folder("verify", 29, ({ pop }, input) => pop.verify(input.pubkey, bytes(input.message), input.signature)),
  folder<string[]>("aggregate", 6, ({ pop }, input) => pop.aggregate(input), "EMPTY_INPUT"),
  folder("aggregate_verify", 5, ({ pop }, input) =>
    pop.aggregateVerify(input.pubkeys, input.messages.map(bytes), input.signature),
  ),
  folder("fast_aggregate_verify", 12, ({ pop }, input) =>
    pop.fastAggregateVerify(input.pubkeys, bytes(input.message), input.signature),
  ),
  folder("batch_verify", 4, ({ pop }, { pubkeys, messages, signatures }) =>
    pop.batchVerify(
      pubkeys.map((publicKey, i) => ({
        publicKey,
        message: bytes(messages[i] as string),
        signature: signatures[i] as string,
      })),
    ),
  ),
  folder("deserialization_G1", 13, ({ Public }, input, file) => decodes(Public, input.pubkey, file)),
  folder("deserialization_G2", 15, ({ Signature }, input, file) => decodes(Signature, input.signature, file)),
  folder("hash_to_G2", 4, ({ Signature }, input) =>
    Signature.hash(utf8ToBytes(input.msg), HASH_DST).toHex("uncompressed"),
  ),
];
