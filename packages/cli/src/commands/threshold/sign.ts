import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { decryptShare } from "@bls/keys";
import { signPartial, verifyShare } from "@bls/threshold";
import type { Command } from "commander";
import { addMessageOptions, type MessageOptions } from "../../message.js";
import { printResult } from "../../output.js";
import { readPassword, readSecretBytes, tryPassword } from "../../secrets.js";
import type { GlobalOptions } from "../../suite.js";
import { decodeText } from "../../text.js";
import { UsageError } from "../../usage-error.js";
import { loadSigning, PUBLIC_FILE_NAME } from "./signing.js";

interface SignOptions extends GlobalOptions, MessageOptions {
  keystore: string;
  passwordFile?: string;
  public?: string;
}

async function sign(options: SignOptions): Promise<void> {
  const { keystore } = options;
  const text = decodeText(await readSecretBytes(keystore, "--keystore"));
  const publicFile = options.public ?? join(dirname(keystore), PUBLIC_FILE_NAME);
  if (!options.public && !existsSync(publicFile))
    throw new UsageError(`there is no ${PUBLIC_FILE_NAME} beside the keystore: give it with --public`);
  const { bls, group, scheme, message, facts } = await loadSigning(publicFile, options);
  const password = await readPassword(options.passwordFile, "--password-file", "share's");
  const share = await tryPassword(password, (form) => decryptShare(text, form, { bls }));
  try {
    if (!verifyShare(group.variant, group.commitments, share))
      throw new UsageError(`${keystore} is not a share of the split that ${publicFile} describes`);
    const { index, signature } = signPartial(scheme, group.publicKey, share, message);
    printResult(options, { ...facts, index, signature }, [`${index}:${signature.toHex()}`]);
  } finally {
    share.secretKey.destroy();
  }
}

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
  addMessageOptions(command).action(() => sign(command.optsWithGlobals()));
}
