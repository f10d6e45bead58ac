/** For JSON whose names and values are ASCII. Not every runtime has a `TextDecoder`. */
export const asciiOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
