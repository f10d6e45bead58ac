import type { Command } from "commander";
import {
  addMnemonicOptions,
  deriveKeys,
  MNEMONIC_OPTIONS,
  type MnemonicOptions,
  needsPath,
  readMnemonic,
  wantsMnemonic,
} from "../keys/mnemonic.js";
import { validatorPaths } from "../keys/paths.js";
import { printResult } from "../output.js";
import { addKeyOptions, type KeyOptions, readSecretKey } from "../secrets.js";
import { type GlobalOptions, loadSuite, type Suite } from "../suite.js";

type PubkeyOptions = GlobalOptions & KeyOptions & MnemonicOptions;

async function fromMnemonic(options: PubkeyOptions, { bls, variant }: Suite): Promise<void> {
  const { path } = options;
  if (!path && !options.count && !options.startIndex) throw needsPath();
  const paths = path ? [path] : validatorPaths(options);
  const secrets = await deriveKeys(bls, await readMnemonic(options), paths, options);
  const keys = secrets.map(({ path, secretKey }) => ({ path, publicKey: variant.publicKey(secretKey) }));
  for (const { secretKey } of secrets) secretKey.destroy();
  printResult(
    options,
    { variant: variant.name, ...(path ? keys[0] : { keys }) },
    keys.map(({ publicKey }) => publicKey.toHex()),
  );
}

async function pubkey(options: PubkeyOptions): Promise<void> {
  const suite = await loadSuite(options);
  if (wantsMnemonic(options)) return fromMnemonic(options, suite);
  const secretKey = await readSecretKey(options, suite, "warn");
  const publicKey = suite.variant.publicKey(secretKey);
  secretKey.destroy();
  printResult(options, { variant: suite.variant.name, publicKey }, [publicKey.toHex()]);
}

export function addPubkey(program: Command): void {
  const command = addKeyOptions(program.command("pubkey"));
  for (const option of command.options) option.conflicts([...MNEMONIC_OPTIONS]);
  addMnemonicOptions(command)
    .summary("print the public key of a secret key or a mnemonic")
    .description(
      "Prints the public key of a secret key. A keystore's own pubkey is checked against its secret.",
    )
    .addHelpText(
      "after",
      "\nExamples:\n  bls pubkey --keystore key.json\n  bls pubkey --key-file key.hex --variant min-sig\n  bls pubkey --mnemonic-file words.txt --count 4",
    )
    .action(() => pubkey(command.optsWithGlobals()));
}
