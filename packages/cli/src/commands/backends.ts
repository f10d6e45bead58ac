import type { Command } from "commander";

export function addBackends(program: Command): void {
  program
    .command("backends")
    .summary("list the backends, and why any cannot load")
    .description("Lists the backends, the one in use, and why any cannot load here.")
    .addHelpText("after", "\nExample:\n  bls backends --json")
    .action(async (_, command: Command) => {
      const { backends } = await import("../actions/backends.js");
      await backends(command.optsWithGlobals());
    });
}
