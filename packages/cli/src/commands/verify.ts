import { type Command, Option } from "commander";
import { addMessageOptions } from "./option-groups.js";

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value.trim()];

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .summary("verify a signature or a proof, and explain a failure")
    .description(
      "Verifies a signature. If it is invalid, says which input is malformed, or under which other suite or reading of the message it would verify.",
    )
    .option(
      "--pubkey <hex>",
      "the signer's key; repeat it for an aggregate on one message, of keys whose proofs you have checked",
      collect,
    )
    .addOption(new Option("--public-key <hex>").argParser(collect).hideHelp())
    .requiredOption("--signature <hex>", "the signature, or the proof");
  addMessageOptions(command)
    .addHelpText(
      "after",
      '\nExamples:\n  bls verify --pubkey "$KEY" --signature "$SIG" --text "hello"\n  bls verify --pubkey "$KEY" --signature "$PROOF" --proof',
    )
    .action(async () => {
      const { verify } = await import("../actions/verify.js");
      await verify(command.optsWithGlobals());
    });
}
