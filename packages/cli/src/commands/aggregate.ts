import type { Command } from "commander";

export function addAggregate(program: Command): void {
  program
    .command("aggregate")
    .summary("add signatures, or public keys, into one")
    .description("Adds signatures into one. It checks that each is a valid point, and not what it signs.")
    .argument("[hex...]", "the signatures")
    .option("--from <file>", "a file with one a line, or - for standard input")
    .option("--pubkeys", "add public keys, whose proofs you have checked")
    .addHelpText(
      "after",
      '\nExamples:\n  bls aggregate "$SIG1" "$SIG2"\n  bls aggregate --pubkeys --from committee.txt',
    )
    .action(async (values: string[], _, command: Command) => {
      const { aggregate } = await import("../actions/aggregate.js");
      await aggregate(values, command.optsWithGlobals());
    });
}
