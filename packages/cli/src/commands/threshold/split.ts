import type { Command } from "commander";
import { addKeyOptions, kdfOption } from "../option-groups.js";
import { INDEX, PUBLIC_FILE_NAME } from "./file-names.js";

export function addSplit(parent: Command): void {
  const command = parent
    .command("split")
    .summary("deal a key's shares, each as a keystore")
    .description(
      `Writes a keystore for each share and a public ${PUBLIC_FILE_NAME}, and prints the key's public key.`,
    )
    .requiredOption("--threshold <t>", "how many shares it takes to sign")
    .requiredOption("--shares <n|list>", "how many to deal, or their indices, as in 17,402,9,1288")
    .requiredOption("--out-dir <folder>", "where to write them; no file is overwritten")
    .option(
      "--share-password-file <file>",
      `the shares' password, or with ${INDEX} in the name one for each; asked for if left out`,
    )
    .addOption(kdfOption());
  addKeyOptions(command).action(async () => {
    const { split } = await import("../../actions/threshold/split.js");
    await split(command.optsWithGlobals());
  });
}
