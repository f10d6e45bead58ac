import { createHash } from "node:crypto";
import { expect, test, vi } from "vitest";
import { timelockDecrypt, timelockEncrypt } from "../src/index.js";
import { bls, failure, ownChain } from "./own-chain.js";

/** Every array that goes into or comes out of timelock's hashes, with a copy of what it held then. */
const seen = vi.hoisted(() => [] as { array: Uint8Array; held: string }[]);

vi.mock("@noble/hashes/sha2.js", async (original) => {
  const real = await original();
  const keep = (array: Uint8Array) => {
    seen.push({ array, held: Buffer.from(array).toString("hex") });
    return array;
  };
  function create() {
    const state = createHash("sha256");
    return {
      update(part: Uint8Array) {
        // Tags and counters are shorter than any secret.
        state.update(part.length < 16 ? part : keep(part));
        return this;
      },
      digest: () => keep(new Uint8Array(state.digest())),
    };
  }
  return { ...real, sha256: Object.assign((bytes) => real.sha256(bytes), { create }) };
});

vi.mock("age-encryption", async (original) => {
  const age = await original();
  class Decrypter extends age.Decrypter {
    addIdentity({ unwrapFileKey }) {
      super.addIdentity({
        async unwrapFileKey(stanzas) {
          const array = await unwrapFileKey(stanzas);
          seen.push({ array, held: Buffer.from(array).toString("hex") });
          return array;
        },
      });
    }
  }
  return { ...age, Decrypter };
});

const { info, beacon } = ownChain();
const plaintext = Uint8Array.of(1, 2, 3);

/** The lengths of the arrays that were not zeroed. */
function takeSurvivors(): number[] {
  const arrays = seen.splice(0);
  // Twelve coefficients of the pairing, and then keys, pads and the scalar.
  expect(arrays.filter(({ held }) => /[^0]/.test(held)).length).toBeGreaterThanOrEqual(12 + 8);
  return arrays.filter(({ array }) => array.some(Boolean)).map(({ array }) => array.length);
}

test("encrypting leaves only age's own file key, and decrypting leaves nothing", async () => {
  const file = await timelockEncrypt(bls, info, 5, plaintext);
  expect(takeSurvivors()).toEqual([16]);
  expect(await timelockDecrypt(bls, info, file, beacon(5))).toEqual(plaintext);
  expect(takeSurvivors()).toEqual([]);
});

test.for([
  ["lock", (file: Buffer) => file.indexOf("\n---") - 8],
  ["payload", (file: Buffer) => file.length - 1],
])("a file with a damaged %s leaves nothing either", async ([, placeIn]) => {
  const file = Buffer.from(await timelockEncrypt(bls, info, 5, plaintext));
  const at = placeIn(file);
  file[at] = file[at] === 65 ? 66 : 65;
  seen.length = 0;
  await expect(timelockDecrypt(bls, info, file, beacon(5))).rejects.toEqual(failure("BAD_TIMELOCK_FILE"));
  expect(takeSurvivors()).toEqual([]);
});
