export const LINE_END: RegExp = /\r\n|\r|\n/;

/** Bounds the memory that a file without line ends can take. */
export const MAX_ROW_LENGTH: number = 2 ** 24;

/** Gives `undefined` for a line that is too long. */
export async function* splitLines(chunks: AsyncIterable<string>): AsyncGenerator<string | undefined> {
  let pending: string | undefined = "";
  let afterReturn = false;
  for await (const chunk of chunks) {
    if (chunk === "") continue;
    const pieces: string[] = chunk.slice(Number(afterReturn && chunk.startsWith("\n"))).split(LINE_END);
    afterReturn = chunk.endsWith("\r");
    for (const [i, piece] of pieces.entries()) {
      if (i > 0) {
        yield pending;
        pending = "";
      }
      pending =
        pending === undefined || pending.length + piece.length > MAX_ROW_LENGTH ? undefined : pending + piece;
    }
  }
  yield pending;
}
