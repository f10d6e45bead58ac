import type { Command } from "commander";
import { printResult } from "../output.js";
import { addKeyOptions, type KeyOptions, readSecretKey } from "../secrets.js";
import { type GlobalOptions, loadSuite } from "../suite.js";

async function pubkey(options: GlobalOptions & KeyOptions): Promise<void> {
  const suite = await loadSuite(options);
  const secretKey = await readSecretKey(options, suite);
  const publicKey = suite.variant.publicKey(secretKey);
  secretKey.destroy();
  printResult(options, { variant: suite.variant.name, publicKey }, [publicKey.toHex()]);
}

export function addPubkey(program: Command): void {
  addKeyOptions(program.command("pubkey"))
    .summary("print the public key of a secret key")
    .description(
      "Prints the public key of a secret key. A keystore's own pubkey is checked against its secret.",
    )
    .addHelpText(
      "after",
      "\nExamples:\n  bls pubkey --keystore key.json\n  bls pubkey --key-file key.hex --variant min-sig",
    )
    .action((_, command: Command) => pubkey(command.optsWithGlobals()));
}
