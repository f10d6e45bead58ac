// Older releases of the Go keystore library, which Prysm and ethdo use, kept only the first code point
// of each normalization segment of a password.

/** Unicode sorts every other combining mark before this one, which has the highest class. */
const LAST_MARK = "\u0345";

function continuesSegment(character: string): boolean {
  const isHangulTail = character >= "\u1161" && character <= "\u11c2";
  return isHangulTail || (LAST_MARK + character).normalize("NFD").startsWith(character);
}

/** Gives `undefined` where that changes nothing. */
export function withoutAccents(password: string): string | undefined {
  const characters = [...password.normalize("NFKD")];
  const kept = characters.filter((character, i) => i === 0 || !continuesSegment(character));
  return kept.length < characters.length ? kept.join("") : undefined;
}
