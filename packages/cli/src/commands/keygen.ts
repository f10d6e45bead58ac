import { SecretKey } from "@bls/auto";
import { deriveKeyFromMnemonic, encryptKeystore } from "@bls/keys";
import { type Command, Option } from "commander";
import { checkNameIsFree, writeNewFile } from "../new-file.js";
import { printNote, printResult } from "../output.js";
import { promptSecret } from "../prompt.js";
import { readSecretText, readUnambiguousSecret } from "../secrets.js";
import { type GlobalOptions, loadSuite } from "../suite.js";
import { UsageError } from "../usage-error.js";

interface KeygenOptions extends GlobalOptions {
  out: string;
  plain?: boolean;
  passwordFile?: string;
  kdf?: "scrypt" | "pbkdf2";
  path?: string;
  mnemonicFile?: string;
  passphraseFile?: string;
  askPassphrase?: boolean;
}

async function promptTwice(question: string, instead: string): Promise<string> {
  const answer = await promptSecret(question, instead);
  if (answer !== (await promptSecret(`${question} again`, instead)))
    throw new UsageError("the two entries differ");
  return answer;
}

async function createKey({
  path,
  mnemonicFile,
  passphraseFile,
  askPassphrase,
}: KeygenOptions): Promise<SecretKey> {
  if (path === undefined) {
    if (!mnemonicFile && !passphraseFile && !askPassphrase) return SecretKey.random();
    throw new UsageError("a mnemonic needs --path; Ethereum validator i signs with m/12381/3600/i/0/0");
  }
  const mnemonic = mnemonicFile
    ? await readSecretText(mnemonicFile, "--mnemonic-file")
    : await promptSecret("mnemonic", "--mnemonic-file");
  let passphrase = "";
  if (passphraseFile) passphrase = await readUnambiguousSecret(passphraseFile, "--passphrase-file");
  else if (askPassphrase) passphrase = await promptTwice("mnemonic's passphrase", "--passphrase-file");
  return deriveKeyFromMnemonic(mnemonic, path, { passphrase });
}

async function newPassword({ passwordFile }: KeygenOptions): Promise<string> {
  const password = passwordFile
    ? await readUnambiguousSecret(passwordFile, "--password-file")
    : await promptTwice("new password", "--password-file, or --plain");
  if (/^\p{Cc}*$/u.test(password))
    throw new UsageError("the password is empty; for a key without one, use --plain");
  return password;
}

async function keygen(options: KeygenOptions): Promise<void> {
  const { out, path, kdf, plain } = options;
  if (out === "-") throw new UsageError("--out takes a file: a secret key is never printed");
  await checkNameIsFree(out);
  const { variant } = await loadSuite(options);
  const secretKey = await createKey(options);
  const publicKey = variant.publicKey(secretKey);
  const content = plain
    ? Buffer.from(secretKey.toBytes()).toString("hex")
    : JSON.stringify(
        await encryptKeystore(secretKey, await newPassword(options), { publicKey, path, kdf }),
        null,
        2,
      );
  secretKey.destroy();
  await writeNewFile(out, `${content}\n`);
  if (!options.json) printNote(`Wrote ${plain ? "an unencrypted key" : "a keystore"} to ${out}.`);
  printResult(options, { file: out, variant: variant.name, publicKey }, [publicKey.toHex()]);
}

export function addKeygen(program: Command): void {
  program
    .command("keygen")
    .summary("make a key, at random or from a mnemonic")
    .description(
      "Makes a secret key, writes it to a new file that only you can read, and prints its public key.",
    )
    .requiredOption("--out <file>", "the file to make; never overwritten")
    .option("--password-file <file>", "the keystore's password; asked for if left out")
    .addOption(
      new Option("--kdf <name>", "how the password is stretched (default: scrypt)").choices([
        "scrypt",
        "pbkdf2",
      ]),
    )
    .addOption(
      new Option("--plain", "write bare hex, and not an EIP-2335 keystore").conflicts([
        "passwordFile",
        "kdf",
      ]),
    )
    .optionsGroup("From a BIP-39 mnemonic:")
    .option("--path <path>", "the EIP-2334 path to derive")
    .option("--mnemonic-file <file>", "the words; asked for if left out")
    .option("--passphrase-file <file>", "the mnemonic's passphrase, if it has one")
    .addOption(new Option("--ask-passphrase", "ask for that passphrase").conflicts("passphraseFile"))
    .addHelpText(
      "after",
      "\nExamples:\n  bls keygen --out key.json\n  bls keygen --out validator-0.json --path m/12381/3600/0/0/0",
    )
    .action((_, command: Command) => keygen(command.optsWithGlobals()));
}
