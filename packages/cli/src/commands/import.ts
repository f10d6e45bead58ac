import { join } from "node:path";
import { BlsError } from "@bls/auto";
import { encryptKeystore, type ImportedKeys, importKeys } from "@bls/keys";
import { type Command, Option } from "commander";
import { checkOutput, jsonText, type OutOptions, writeNewFiles } from "../keys/new-files.js";
import { type KdfName, kdfOption, newPassword } from "../keys/new-password.js";
import { warnOfOddPath } from "../keys/paths.js";
import { printNote, printResult } from "../output.js";
import { isRawKey, readPassword, readSecretBytes, tryPassword } from "../secrets.js";
import { type GlobalOptions, loadSuite, type Suite } from "../suite.js";
import { decodeText } from "../text.js";
import { UsageError } from "../usage-error.js";

interface ImportOptions extends GlobalOptions, OutOptions {
  passwordFile?: string;
  kdf?: KdfName;
  pubkey?: string;
  littleEndian?: boolean;
  bigEndian?: boolean;
  walletPasswordFile?: string;
  path?: string;
}

const MAX_FILE_BYTES = 2 ** 24;

const FORMAT_NAMES: Record<ImportedKeys["format"], string> = {
  bare: "a bare key",
  lotus: "a Lotus export",
  tezos: "a Tezos key",
  eip2386: "an EIP-2386 wallet",
  prysm: "Prysm's all-accounts file",
};

async function readKeys(source: string, options: ImportOptions, { bls }: Suite): Promise<ImportedKeys> {
  const bytes = await readSecretBytes(source, "import", MAX_FILE_BYTES);
  const file = isRawKey(bytes) ? bytes : decodeText(bytes);
  const littleEndian = options.bigEndian ? false : options.littleEndian;
  const open = (password: string | (() => Promise<string>)): Promise<ImportedKeys> =>
    importKeys(bls, file, { publicKey: options.pubkey, littleEndian, path: options.path, password });
  try {
    if (!options.walletPasswordFile)
      return await open(() => readPassword(undefined, "--wallet-password-file", "wallet's"));
    return await tryPassword(
      await readPassword(options.walletPasswordFile, "--wallet-password-file", "wallet's"),
      open,
    );
  } catch (error) {
    if (!(error instanceof BlsError)) throw error;
    if (error.code === "BAD_PATH" && !options.path) throw new UsageError(`${error.message} (use --path)`);
    if (error.code !== "BAD_SECRET_KEY" || !error.message.includes("little-endian")) throw error;
    throw new BlsError(error.code, `${error.message}: confirm that with --pubkey or --little-endian`);
  }
}

async function importFile(source: string, options: ImportOptions): Promise<void> {
  const { out, outDir, kdf, path, pubkey } = options;
  await checkOutput(options);
  const suite = await loadSuite(options);
  const { variant } = suite;
  if (pubkey && !suite.variantWasGiven && suite.bls.minSig.Public.tryDecode(pubkey.trim()))
    throw new UsageError("--pubkey is a min-sig key, and the default is min-pk: say which with --variant");
  const { format, secretKeys, orderInDoubt } = await readKeys(source, options, suite);
  if (secretKeys.length === 0) throw new UsageError(`this is ${FORMAT_NAMES[format]}, with no keys`);
  if (out && secretKeys.length !== 1)
    throw new UsageError(
      `this is ${FORMAT_NAMES[format]}, with ${secretKeys.length} keys: take them all with --out-dir, or one with --pubkey`,
    );
  if (path) warnOfOddPath(path);

  const password = await newPassword(options.passwordFile);
  const keys = secretKeys.map((secretKey) => {
    const publicKey = variant.publicKey(secretKey);
    return {
      publicKey,
      path: out ?? join(outDir as string, `keystore-0x${publicKey.toHex()}.json`),
      content: () => encryptKeystore(secretKey, password, { publicKey, path, kdf }).then(jsonText),
    };
  });
  await writeNewFiles(keys, outDir);
  for (const secretKey of secretKeys) secretKey.destroy();

  if (orderInDoubt)
    printNote(
      "warning: the key was read as big-endian, but is a key in either byte order. " +
        "If this is not the public key that you expect, import it again with --pubkey or --little-endian",
    );
  if (format === "eip2386" && !pubkey)
    printNote("warning: a wallet has no public key to check against, so compare this one with your records");
  const count = keys.length === 1 ? "a keystore" : `${keys.length} keystores`;
  if (!options.json) printNote(`Read ${FORMAT_NAMES[format]}, and wrote ${count} to ${out ?? outDir}.`);
  const made = keys.map(({ path: file, publicKey }) => ({ file, publicKey }));
  const data = { format, variant: variant.name, orderInDoubt, ...(out ? made[0] : { keys: made }) };
  printResult(
    options,
    data,
    made.map(({ publicKey }) => publicKey.toHex()),
  );
}

export function addImport(program: Command): void {
  program
    .command("import")
    .summary("turn a key from another tool into a keystore")
    .description(
      "Reads bare hex, a Lotus export, a Tezos BLsk…, an EIP-2386 wallet or Prysm's all-accounts file. Writes a keystore, and prints its public key.",
    )
    .argument("<file>", "the key's file, of up to 16 MiB, or - for standard input")
    .option("--out <file>", "the keystore to make; never overwritten")
    .option("--out-dir <folder>", "in its place: a folder, for a keystore of each key")
    .option("--password-file <file>", "the new keystore's password; asked for if left out")
    .addOption(kdfOption())
    .option("--pubkey <key>", "the public key that you expect: hex, BLpk… or an f3 address")
    .addOption(
      new Option("--little-endian", "a bare key's byte order, as in Filecoin and Tezos").conflicts(
        "bigEndian",
      ),
    )
    .option("--big-endian", "a bare key's byte order, as in Ethereum and Chia")
    .option("--wallet-password-file <file>", "an encrypted wallet's password; asked for if left out")
    .option("--path <path>", "the key to derive from an EIP-2386 wallet")
    .addHelpText(
      "after",
      '\nExamples:\n  bls import key.hex --out key.json --pubkey "$KEY"\n  bls import all-accounts.keystore.json --out-dir validator_keys',
    )
    .action((source: string, _, command: Command) => importFile(source, command.optsWithGlobals()));
}
