export function utf8ToBytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Has it no lone surrogate? UTF-8 writes each of them as U+FFFD, so that different texts collide. */
export function isWellFormed(text: string): boolean {
  for (const character of text) {
    if (character.length === 1 && character >= "\ud800" && character <= "\udfff") return false;
  }
  return true;
}
