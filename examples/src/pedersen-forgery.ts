// ZK Hack's first puzzle, and the reason that `Variant.verify` needs a real hash-to-curve.
// A Pedersen hash is linear in the bits of a digest, and so is a signature on it. 256 signatures
// therefore combine into a signature on any message, with no secret key.
import { blake2s } from "@noble/hashes/blake2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { fromHex, isBitSet, readJson, runExample } from "./command-line.js";
import { solve } from "./linear-system.js";

interface Puzzle {
  publicKey: string;
  generators: string[];
  cases: { message: string; signature: string }[];
}

await runExample(["<pedersen.json>", "<name>"], ({ minSig }, path, name) => {
  const puzzle = readJson<Puzzle>(path, ["publicKey", "generators", "cases"]);
  const { Signature } = minSig;
  const generators = puzzle.generators.map((generator) => Signature.decode(generator));
  const pedersen = (digest: Uint8Array) => Signature.sum(generators.filter((_, i) => isBitSet(digest, i)));

  const digests = puzzle.cases.map(({ message }) => blake2s(fromHex(message)));
  const signatures = puzzle.cases.map(({ signature }) => signature);
  const genuine = minSig.batchVerify(
    digests.map(() => puzzle.publicKey),
    digests.map(pedersen),
    signatures,
  );
  console.log(`${signatures.length} published signatures: ${genuine ? "valid" : "INVALID"}`);
  if (!genuine) return false;

  // One equation a bit: which mix of the signed digests makes the target's?
  const target = blake2s(utf8ToBytes(name));
  const mix = solve(
    generators.map((_, bit) => [...digests, target].map((digest) => BigInt(isBitSet(digest, bit)))),
  );
  const forgery = Signature.msm(signatures, mix);

  const fooled = minSig.verify(puzzle.publicKey, pedersen(target), forgery);
  console.log(
    `forged signature for ${JSON.stringify(name)}: ${forgery.toHex()} (${fooled ? "valid" : "INVALID"})`,
  );
  return fooled;
});
