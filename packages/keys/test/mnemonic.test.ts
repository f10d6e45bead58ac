import { generateMnemonic, seedFromMnemonic } from "@bls/keys";
import { findLanguage, wordlists } from "@bls/keys/languages";
import { entropyToMnemonic, mnemonicToSeedSync, validateMnemonic } from "@scure/bip39";
import { expect, test } from "vitest";

const entropy = Uint8Array.from({ length: 16 }, (_, i) => 37 * i);
const sentenceIn = (list: readonly string[]) => entropyToMnemonic(entropy, [...list]);
const words = sentenceIn(wordlists.english).split(" ");
const seed = mnemonicToSeedSync(words.join(" "));
const code = (code: string, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

test.each([
  ["four letters", words.map((word) => word.slice(0, 4).toUpperCase()).join(" ")],
  ["commas", words.join(",")],
  ["a JSON list", JSON.stringify(words)],
  ["a numbered list", words.map((word, i) => `${i + 1}.${word}`).join("\r\n")],
  [
    "two columns",
    words
      .slice(0, 6)
      .map((word, i) => `${i + 1}) ${word}\t${i + 7}) ${words[i + 6]}`)
      .join("\n"),
  ],
])("reads %s", (_, text) => {
  expect(seedFromMnemonic(text)).toEqual(seed);
});

test("refuses what it would have to guess", () => {
  expect(() => seedFromMnemonic(words.with(0, "aba").join(" "))).toThrow(code("BAD_MNEMONIC", "word 1"));
  expect(() => seedFromMnemonic(words.with(0, `${words[0]}x`).join(" "))).toThrow(
    code("BAD_MNEMONIC", "word 1"),
  );
  const misnumbered = words.map((word, i) => `${i || 2}. ${word}`).join(" ");
  expect(() => seedFromMnemonic(misnumbered)).toThrow(code("BAD_MNEMONIC", "1 to 12"));
});

test("a list of one's own may have digits and punctuation", () => {
  const wordlist = Array.from({ length: 2048 }, (_, i) => `w-${i}`);
  expect(seedFromMnemonic(sentenceIn(wordlist), { wordlist })).toEqual(
    mnemonicToSeedSync(sentenceIn(wordlist)),
  );
});

test.each(Object.entries(wordlists))(
  "finds %s, cut to four letters and without accents",
  (language, wordlist) => {
    const sentence = sentenceIn(wordlist);
    const short = sentence
      .replace(/[\u0300-\u036f]/g, "")
      .normalize("NFC")
      .split(/\s/)
      .map((word) => word.slice(0, 4))
      .join(" ");
    expect(findLanguage(short)).toBe(language);
    expect(seedFromMnemonic(short, { wordlist })).toEqual(mnemonicToSeedSync(sentence));
  },
);

/** Twelve words of one list that are also valid, as abbreviations, in another. */
function fittingBoth(first: readonly string[], second: readonly string[], cut: number): string {
  const expand = (list: readonly string[], start: string) => list.find((word) => word.startsWith(start));
  const shared = first
    .map((word) => word.slice(0, cut))
    .filter((start) => start.length >= 4 && expand(second, start));
  const candidates = shared
    .slice(0, 60)
    .flatMap((a) => shared.slice(0, 60).map((b) => [...Array(11).fill(a), b]));
  const isValid = (list: readonly string[], starts: string[]) =>
    validateMnemonic(starts.map((start) => expand(list, start)).join(" "), list as string[]);
  return candidates.find((starts) => isValid(first, starts) && isValid(second, starts)).join(" ");
}

test("two languages that fit are named, but whole English words stay English", () => {
  const { english, french, italian } = wordlists;
  expect(() => findLanguage(fittingBoth(english, french, 4))).toThrow(
    code("AMBIGUOUS_LANGUAGE", "english and french"),
  );
  const whole = fittingBoth(english, italian, 99);
  expect(seedFromMnemonic(whole, { wordlist: italian })).not.toEqual(seedFromMnemonic(whole));
  expect(findLanguage(whole)).toBe("english");
});

test("a slip is reported in the nearest language", () => {
  const slipped = sentenceIn(wordlists.spanish).split(" ").with(8, "qqqq").join(" ");
  expect(() => findLanguage(slipped)).toThrow(/^word 9 of the mnemonic is not in the word list$/);
});

test("a new mnemonic has 24 valid words, and is new", () => {
  const made = generateMnemonic({ wordlist: wordlists.czech });
  expect([made.split(" ").length, findLanguage(made)]).toEqual([24, "czech"]);
  expect(generateMnemonic()).not.toBe(generateMnemonic());
});
