// A new mnemonic on the terminal. It never goes to standard output, which scripts keep and log.
import { BlsError } from "@bls/auto";
import { printNote } from "../output.js";
import { promptSecret } from "../prompt.js";
import { UsageError } from "../usage-error.js";
import type { Mnemonic } from "./mnemonic.js";

const INSTEAD = "--mnemonic-out";
/** The alternate screen has no scrollback. It is wiped as well, for terminals that lack one. */
const ENTER_SCREEN = "\x1b[?1049h\x1b[2J\x1b[H";
const LEAVE_SCREEN = "\x1b[2J\x1b[H\x1b[?1049l";
const COLUMNS = 4;

export function checkCanShow(): void {
  if (!process.stderr.isTTY)
    throw new UsageError(`there is no terminal to show the new mnemonic on: use ${INSTEAD} FILE`);
}

async function show(words: string): Promise<void> {
  const cells = words
    .split(/\s/)
    .map((word, i) => `${String(i + 1).padStart(2)}. ${word.normalize("NFC").padEnd(13)}`);
  process.stderr.write(ENTER_SCREEN);
  try {
    printNote("Write these words down. You need them to restore your keys. Show them to no one.");
    printNote("");
    while (cells.length > 0) printNote(cells.splice(0, COLUMNS).join("").trimEnd());
    await promptSecret("mnemonic", INSTEAD, "\nPress Enter when you have them: ");
  } finally {
    process.stderr.write(LEAVE_SCREEN);
  }
}

async function isSame(typed: string, { words, wordlist }: Mnemonic): Promise<boolean> {
  const { seedFromMnemonic } = await import("@bls/keys");
  try {
    return Buffer.compare(seedFromMnemonic(typed, { wordlist }), seedFromMnemonic(words, { wordlist })) === 0;
  } catch (error) {
    if (error instanceof BlsError && error.code === "BAD_MNEMONIC") return false;
    throw error;
  }
}

/** Returns only once the user has typed the words back, so that no key exists without its backup. */
export async function showUntilCopied(mnemonic: Mnemonic): Promise<void> {
  for (;;) {
    await show(mnemonic.words);
    const typed = await promptSecret(
      "words from your copy, on one line (four letters of each will do)",
      INSTEAD,
    );
    if (await isSame(typed, mnemonic)) return;
    await promptSecret("mnemonic", INSTEAD, "Those are not the same words. Press Enter to see them again: ");
  }
}
