import { printNote } from "../output.js";
import { promptSecret } from "../prompt.js";
import { readUnambiguousSecret } from "../secrets.js";
import { UsageError } from "../usage-error.js";

export type KdfName = "scrypt" | "pbkdf2";

const SHORTEST_ADVISED = 12;

export async function promptTwice(question: string, instead: string): Promise<string> {
  const answer = await promptSecret(question, instead);
  if (answer !== (await promptSecret(`${question} again`, instead)))
    throw new UsageError("the two entries differ");
  return answer;
}

interface Wording {
  readonly flag?: string;
  readonly name?: string;
  /** An option that makes a password needless. */
  readonly otherwise?: string | undefined;
}

export async function newPassword(
  file: string | undefined,
  { flag = "--password-file", name = "new password", otherwise }: Wording = {},
): Promise<string> {
  const password = file
    ? await readUnambiguousSecret(file, flag)
    : await promptTwice(name, otherwise ? `${flag}, or ${otherwise}` : flag);
  // Control codes are no part of a keystore's password.
  const { length } = [...password.normalize("NFC").replace(/\p{Cc}/gu, "")];
  if (length === 0)
    throw new UsageError(
      `the password is empty${otherwise ? `; for a key without one, use ${otherwise}` : ""}`,
    );
  if (length < SHORTEST_ADVISED)
    printNote(
      `warning: the ${name} is short: under ${SHORTEST_ADVISED} characters, a stolen keystore may be guessed open`,
    );
  return password;
}
