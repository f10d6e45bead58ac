// The options that several commands have.
import { type Command, Option } from "commander";

export function addMessageOptions(command: Command): Command {
  return command
    .optionsGroup("The message (give one):")
    .option("--text <text>", "this text, as UTF-8")
    .option("--hex <hex>", "these bytes")
    .option("--file <file>", "a file's bytes, exactly as they are")
    .option("--stdin", "standard input, with any last newline")
    .option("--proof", "no message: a proof of possession of the key");
}

export function addKeyOptions(command: Command): Command {
  return command
    .optionsGroup("The secret key (asked for, if neither file is given):")
    .addOption(new Option("--keystore <file>", "an EIP-2335 keystore").conflicts(["keyFile", "littleEndian"]))
    .option("--password-file <file>", "the keystore's password; asked for if left out")
    .option("--key-file <file>", "a bare key: 64 hex digits, or 32 bytes")
    .option("--little-endian", "the bare key is little-endian, as in Filecoin and Tezos");
}

export const MNEMONIC_OPTIONS = [
  "path",
  "chia",
  "count",
  "startIndex",
  "mnemonicFile",
  "language",
  "passphraseFile",
  "askPassphrase",
] as const;

export function addMnemonicOptions(command: Command): Command {
  return command
    .optionsGroup("From a BIP-39 mnemonic:")
    .addOption(new Option("--path <path>", "the EIP-2334 path to derive").conflicts(["count", "startIndex"]))
    .option("--chia", "derive as Chia does; an n in the path marks a hardened step")
    .option("--count <n>", "in place of --path: the signing keys of this many Ethereum validators")
    .option("--start-index <i>", "the first of those validators (default: 0)")
    .option("--mnemonic-file <file>", "the words; asked for if left out")
    .option("--language <name>", "the words' language, such as spanish; found from them if left out")
    .option("--passphrase-file <file>", "the mnemonic's passphrase, if it has one")
    .addOption(new Option("--ask-passphrase", "ask for that passphrase").conflicts("passphraseFile"));
}

export const kdfOption = (): Option =>
  new Option("--kdf <name>", "how the password is stretched (default: scrypt)").choices(["scrypt", "pbkdf2"]);

export const CHAIN_HELP = "a name such as quicknet or default, or a file that holds the chain's /info";
