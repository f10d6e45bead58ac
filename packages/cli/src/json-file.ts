// JSON files that are read whole.
import { LINE_END } from "./rows/lines.js";
import { decodeText, describePath, readBytes } from "./text.js";
import { UsageError } from "./usage-error.js";

/** Such as " at line 3". The parser's own message quotes the file, which may hold secrets. */
export function placeOfDamage(json: string, error: unknown): string {
  const position = /position (\d+)/.exec((error as Error).message)?.[1];
  return position ? ` at line ${json.slice(0, Number(position)).split(LINE_END).length}` : "";
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The list in an object such as `{"data": […]}`. Of two lists, neither is taken: the other would go unchecked. */
export function wrappedList(value: unknown): unknown[] | undefined {
  const arrays = isRecord(value) ? Object.values(value).filter(Array.isArray) : [];
  const lists = arrays.length === 1 ? arrays : arrays.filter((array) => array.some(isRecord));
  const [list] = lists;
  return lists.length === 1 && (list?.length === 0 || list?.some(isRecord)) ? list : undefined;
}

/** One value, or one a line. */
function parseValues(json: string, path: string): unknown[] {
  try {
    return [JSON.parse(json)];
  } catch (error) {
    const lines = json.split(LINE_END).map((text, i) => ({ text, line: i + 1 }));
    return lines
      .filter(({ text }) => text.trim() !== "")
      .map(({ text, line }, count) => {
        try {
          return JSON.parse(text);
        } catch {
          const where = count === 0 ? placeOfDamage(json, error) : ` at line ${line}`;
          throw new UsageError(`${describePath(path)} is not JSON, or is damaged${where}`);
        }
      });
  }
}

/** The records of a list, a wrapped list, a single object or JSON Lines. `limit` is in bytes. */
export async function readRecords(path: string, limit: number): Promise<unknown[]> {
  const values = parseValues(decodeText(await readBytes(path, limit)), path);
  return values.flatMap((value) =>
    isRecord(value) && "signature" in value ? [value] : (wrappedList(value) ?? value),
  );
}
