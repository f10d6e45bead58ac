import {
  deriveChildKey,
  deriveKey,
  deriveKeyFromMnemonic,
  deriveMasterKey,
  seedFromMnemonic,
} from "@bls/keys";
import blst from "@chainsafe/blst";
import { entropyToMnemonic, mnemonicToSeedSync } from "@scure/bip39";
import { wordlist as english } from "@scure/bip39/wordlists/english.js";
import { wordlist as japanese } from "@scure/bip39/wordlists/japanese.js";
import { expect, test } from "vitest";

const seed = Uint8Array.from({ length: 40 }, (_, i) => i);
const mnemonic = entropyToMnemonic(seed.subarray(0, 16), english);
const code = (code: string, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

test("a path gives the key that blst derives", () => {
  const indices = [12381, 3600, 2 ** 32 - 1, 0];
  const expected = indices.reduce(
    (key, index) => key.deriveChildEip2333(index),
    blst.SecretKey.deriveMasterEip2333(seed),
  );
  expect(deriveKey(seed, `m/${indices.join("/")}`).toBytes()).toEqual(new Uint8Array(expected.toBytes()));
});

test("the steps compose, and leave the parent whole", () => {
  const master = deriveMasterKey(seed);
  expect(deriveChildKey(master, 7).equals(deriveKey(seed, "m/7"))).toBe(true);
  expect(master.equals(deriveKey(seed, "m"))).toBe(true);
});

test.each(["", "M/1", "12381/0", "m/", "m//1", "m/-1", "m/1.5", "m/0x1", "m/4294967296", "m/1\n"])(
  "refuses the path %j",
  (path) => {
    expect(() => deriveKey(seed, path)).toThrow(code("BAD_PATH"));
  },
);

test("other bad arguments", () => {
  expect(() => deriveKey(seed, "m/12381'/0'")).toThrow(code("BAD_PATH", "apostrophes"));
  expect(() => deriveKey(seed.subarray(9), "m")).toThrow(code("BAD_LENGTH"));
  expect(() => deriveKey(mnemonic as never, "m")).toThrow(code("BAD_ARGUMENT"));
  for (const index of [-1, 0.5, 2 ** 32])
    expect(() => deriveChildKey(deriveMasterKey(seed), index)).toThrow(code("BAD_ARGUMENT"));
});

test("a mnemonic's case and spacing do not matter, and its passphrase does", () => {
  const sloppy = `\uFEFF ${mnemonic.toUpperCase().replaceAll(" ", " \r\n\t")}\n`;
  const expected = deriveKey(mnemonicToSeedSync(mnemonic, "extra"), "m/1");
  expect(deriveKeyFromMnemonic(sloppy, "m/1", { passphrase: "extra" }).equals(expected)).toBe(true);
  expect(deriveKeyFromMnemonic(mnemonic, "m/1").equals(expected)).toBe(false);
});

test("another word list", () => {
  const words = entropyToMnemonic(seed.subarray(0, 16), japanese);
  expect(seedFromMnemonic(words, { wordlist: japanese })).toEqual(mnemonicToSeedSync(words));
});

test("a mistyped mnemonic is refused, and not quoted", () => {
  const words = mnemonic.split(" ");
  expect(() => seedFromMnemonic(words.slice(1).join(" "))).toThrow(code("BAD_MNEMONIC", "got 11"));
  expect(() => seedFromMnemonic(words.with(2, "qqq").join(" "))).toThrow(
    /^word 3 of the mnemonic is not in the word list$/,
  );
  expect(() => seedFromMnemonic(words.toReversed().join(" "))).toThrow(code("BAD_MNEMONIC", "checksum"));
  expect(() => seedFromMnemonic(mnemonic, "passphrase" as never)).toThrow(code("BAD_ARGUMENT"));
});

test("a misnamed or ill-formed passphrase is refused, and harmless options are not", () => {
  const derive = (options) => deriveKeyFromMnemonic(`${"zoo ".repeat(11)}wrong`, "m/0", options);
  const bug = expect.objectContaining({ code: "BAD_ARGUMENT" });
  for (const name of [
    "password",
    "passPhrase",
    "pass_phrase",
    "passprase",
    "pwd",
    "passowrd",
    "mnemonicPassword",
  ])
    expect(() => derive({ [name]: "secret" }), name).toThrow(bug);
  expect(() => derive({ passphrase: "a\udc00" })).toThrow(bug);
  expect(() => derive({ wordlist: "zoo wrong" })).toThrow(bug);
  expect(derive({ password: "", passwordFile: "file", path: "m" })).toEqual(derive({}));
  expect(derive({ passphrase: "a😀", password: "the keystore's" })).toEqual(derive({ passphrase: "a😀" }));
});
