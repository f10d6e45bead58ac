import type { Command } from "commander";
import { addMessageOptions } from "../option-groups.js";
import { PUBLIC_FILE_NAME } from "./file-names.js";

export function addSignPartial(parent: Command): void {
  const command = parent
    .command("sign")
    .summary("sign with one share")
    .description("Checks a share against the public file, and prints its partial signature as INDEX:HEX.")
    .requiredOption("--keystore <file>", "the share's keystore")
    .option("--password-file <file>", "its password; asked for if left out")
    .option(
      "--public <file>",
      `the split's public file; by default the ${PUBLIC_FILE_NAME} beside the keystore`,
    );
  addMessageOptions(command).action(async () => {
    const { sign } = await import("../../actions/threshold/sign.js");
    await sign(command.optsWithGlobals());
  });
}
