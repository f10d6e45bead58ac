const continuationsOf = (code: number): number =>
  code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;

/** As `TextEncoder` does, which jsdom and older React Native lack. It leaves no other copy of a password. */
export function utf8ToBytes(text: string): Uint8Array {
  let length = 0;
  for (const character of text) length += 1 + continuationsOf(character.codePointAt(0) as number);
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const character of text) {
    const code = isWellFormed(character) ? (character.codePointAt(0) as number) : 0xfffd;
    let left = continuationsOf(code);
    bytes[at++] = left === 0 ? code : (0xff80 >> left) | (code >> (6 * left));
    while (left-- > 0) bytes[at++] = 0x80 | ((code >> (6 * left)) & 0x3f);
  }
  return bytes;
}

/** Has it no lone surrogate? UTF-8 writes each of them as U+FFFD, so that different texts collide. */
export function isWellFormed(text: string): boolean {
  for (const character of text) {
    if (character.length === 1 && character >= "\ud800" && character <= "\udfff") return false;
  }
  return true;
}
