import type { Command } from "commander";
import { addMessageOptions } from "../option-groups.js";
import { PUBLIC_FILE_NAME } from "./file-names.js";

export function addCombine(parent: Command): void {
  const command = parent
    .command("combine")
    .summary("make the key's signature from partials")
    .description(
      "Names the bad partials. If enough are good, prints the whole key's signature, once it has verified.",
    )
    .argument("<partials...>", "each INDEX:HEX, or a file of them of up to 16 MiB, or - for standard input")
    .requiredOption("--public <file>", `the ${PUBLIC_FILE_NAME} that split wrote`);
  addMessageOptions(command).action(async (values: string[]) => {
    const { combine } = await import("../../actions/threshold/combine.js");
    await combine(values, command.optsWithGlobals());
  });
}
