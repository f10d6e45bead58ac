import type { Command } from "commander";
import { addKeyOptions, addMessageOptions } from "./option-groups.js";

export function addSign(program: Command): void {
  addKeyOptions(addMessageOptions(program.command("sign")))
    .summary("sign a message, or prove possession of a key")
    .description("Prints a signature, or with --proof a proof of possession.")
    .addHelpText(
      "after",
      '\nExamples:\n  bls sign --keystore key.json --text "hello"\n  bls sign --key-file key.hex --proof',
    )
    .action(async (_, command: Command) => {
      const { sign } = await import("../actions/sign.js");
      await sign(command.optsWithGlobals());
    });
}
