import type { Command } from "commander";
import { addMessageOptions, type MessageOptions, readMessage } from "../message.js";
import { printResult } from "../output.js";
import { addKeyOptions, type KeyOptions, readSecretKey } from "../secrets.js";
import { type GlobalOptions, loadSuite } from "../suite.js";

async function sign(options: GlobalOptions & KeyOptions & MessageOptions): Promise<void> {
  const message = await readMessage(options);
  const suite = await loadSuite(options);
  const { variant, scheme } = suite;
  if (!message) suite.proofs();
  const secretKey = await readSecretKey(options, suite);
  const signature = message ? scheme.sign(secretKey, message) : suite.proofs().popProve(secretKey);
  const publicKey = variant.publicKey(secretKey);
  secretKey.destroy();
  const dst = message ? scheme.dst : (options.dst ?? variant.dst.proofOfPossession);
  printResult(options, { variant: variant.name, scheme: scheme.name, dst, publicKey, signature }, [
    signature.toHex(),
  ]);
}

export function addSign(program: Command): void {
  addKeyOptions(addMessageOptions(program.command("sign")))
    .summary("sign a message, or prove possession of a key")
    .description("Prints a signature, or with --proof a proof of possession.")
    .addHelpText(
      "after",
      '\nExamples:\n  bls sign --keystore key.json --text "hello"\n  bls sign --key-file key.hex --proof',
    )
    .action((_, command: Command) => sign(command.optsWithGlobals()));
}
