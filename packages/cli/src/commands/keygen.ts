import { type Command, Option } from "commander";
import { addMnemonicOptions, kdfOption } from "./option-groups.js";

const EXAMPLES = `
Examples:
  bls keygen --out key.json
  bls keygen --out validator-0.json --path m/12381/3600/0/0/0
  bls keygen --new-mnemonic --count 4 --out-dir validator_keys`;

export function addKeygen(program: Command): void {
  const command = program
    .command("keygen")
    .summary("make a key, at random or from a mnemonic")
    .description(
      "Makes a secret key, writes it to a new file that only you can read, and prints its public key.",
    )
    .option("--out <file>", "the file to make; never overwritten")
    .option("--out-dir <folder>", "in its place: a folder for keystores, named as Ethereum's clients expect")
    .option("--password-file <file>", "the keystore's password; asked for if left out")
    .addOption(kdfOption())
    .addOption(
      new Option("--plain", "write bare hex, and not an EIP-2335 keystore").conflicts([
        "passwordFile",
        "kdf",
        "outDir",
      ]),
    );
  addMnemonicOptions(command)
    .addOption(
      new Option("--new-mnemonic", "make 24 new words, and show them on the terminal").conflicts(
        "mnemonicFile",
      ),
    )
    .option("--mnemonic-out <file>", "write the new words to this file, and do not show them")
    .addHelpText("after", EXAMPLES)
    .action(async () => {
      const { keygen } = await import("../actions/keygen.js");
      await keygen(command.optsWithGlobals());
    });
}
