import type { SecretKey } from "@bls/api";
import {
  checkObject,
  checkWellFormed,
  refuseMisnamed,
  takeList,
  utf8ToBytes,
  wrongType,
} from "@bls/api/internal";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { validateMnemonic } from "@scure/bip39";
import { wordlist as english } from "@scure/bip39/wordlists/english.js";
import { deriveKey } from "./derive.js";
import { BlsError } from "./errors.js";

export interface MnemonicOptions {
  /** BIP-39's optional passphrase. Every passphrase gives a valid, different seed. */
  readonly passphrase?: string | undefined;
  /** One of `@scure/bip39`'s lists. The default is English. */
  readonly wordlist?: readonly string[] | undefined;
}

const WORD_COUNTS = [12, 15, 18, 21, 24];

/** Splits without a RegExp, whose globals would keep the words. */
function splitWords(mnemonic: string): string[] {
  const spaced = Array.from(mnemonic.normalize("NFKD").toLowerCase(), (character) => character.trim() || " ");
  return spaced.join("").split(" ").filter(Boolean);
}

const PASSPHRASE_ALIASES = [
  ...["password", "passwd", "pass", "pwd", "salt", "walletPassphrase"],
  ...["mnemonic", "seed", "bip39"].flatMap((whose) => [`${whose}Passphrase`, `${whose}Password`]),
];

function takePassphrase(options: MnemonicOptions): string {
  const { passphrase } = options;
  if (passphrase === undefined) {
    refuseMisnamed(options, "passphrase", PASSPHRASE_ALIASES);
    return "";
  }
  if (typeof passphrase !== "string") throw wrongType("passphrase", "a string", passphrase);
  checkWellFormed(passphrase, "passphrase");
  return passphrase;
}

/** BIP-39, "From mnemonic to seed". The one in `@scure/bip39` needs a global `TextEncoder`. */
function stretchToSeed(sentence: string, passphrase: string): Uint8Array {
  const password = utf8ToBytes(sentence.normalize("NFKD"));
  const salt = utf8ToBytes(`mnemonic${passphrase}`.normalize("NFKD"));
  const seed = pbkdf2(sha512, password, salt, { c: 2048, dkLen: 64 });
  password.fill(0);
  salt.fill(0);
  return seed;
}

/** The BIP-39 seed. Letter case and spacing do not matter, and a mistyped mnemonic is refused. */
export function seedFromMnemonic(mnemonic: string, options: MnemonicOptions = {}): Uint8Array {
  if (typeof mnemonic !== "string") throw wrongType("mnemonic", "a string", mnemonic);
  checkObject(options, "options");
  const passphrase = takePassphrase(options);
  const { wordlist: given = english } = options;
  const wordlist = takeList(given, "wordlist", String);
  const words = splitWords(mnemonic);
  if (!WORD_COUNTS.includes(words.length)) {
    throw new BlsError("BAD_MNEMONIC", `a mnemonic has 12, 15, 18, 21 or 24 words, got ${words.length}`);
  }
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0)
    throw new BlsError("BAD_MNEMONIC", `word ${unknown + 1} of the mnemonic is not in the word list`);
  if (wordlist.length !== english.length)
    throw new BlsError("BAD_ARGUMENT", `a wordlist has ${english.length} words, got ${wordlist.length}`);
  if (!validateMnemonic(words.join(" "), wordlist)) {
    throw new BlsError(
      "BAD_MNEMONIC",
      "the mnemonic's checksum is wrong: a word is mistaken or out of order",
    );
  }
  return stretchToSeed(words.join(" "), passphrase);
}

export function deriveKeyFromMnemonic(mnemonic: string, path: string, options?: MnemonicOptions): SecretKey {
  const seed = seedFromMnemonic(mnemonic, options);
  try {
    return deriveKey(seed, path);
  } finally {
    seed.fill(0);
  }
}
