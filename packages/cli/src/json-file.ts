// JSON files that are read whole.
import { LINE_END } from "./rows/lines.js";
import { decodeText, describePath, readBytes, UNDECODABLE } from "./text.js";
import { UsageError } from "./usage-error.js";

/** Such as " at line 3", or a likelier cause. The parser's own message quotes the file, which may hold secrets. */
export function describeDamage(json: string, error: unknown): string {
  const position = /position (\d+)/.exec((error as Error).message)?.[1];
  const where = position ? ` at line ${json.slice(0, Number(position)).split(LINE_END).length}` : "";
  if (json.includes(UNDECODABLE)) return `${where} (it has bytes that are not UTF-8)`;
  return /^\[?\s*(```|\/\/|#)/m.test(json) ? `${where} (remove its comments or code fence)` : where;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const hasSignature = (value: unknown): boolean =>
  /(sig|proof|pop)[^"]{0,32}":"\s*(0x)?[0-9a-f]{96}/i.test(JSON.stringify(value));

/** The list in an object such as `{"data": […]}`. There is none if anything beside it would go unchecked. */
export function wrappedList(value: unknown): unknown[] | undefined {
  const entries = isRecord(value) ? Object.entries(value) : [];
  const lists = entries.filter(
    ([, item]) => Array.isArray(item) && (item.some(isRecord) || (item.length === 0 && entries.length === 1)),
  );
  const [found] = lists;
  if (!found || lists.length > 1) return undefined;
  return hasSignature(Object.fromEntries(entries.filter((entry) => entry !== found)))
    ? undefined
    : (found[1] as unknown[]);
}

/** One value, or one after another, as JSON Lines and `curl >>` leave them. */
function parseValues(text: string, path: string): unknown[] {
  // A string is matched too, so that the brackets in it are passed over.
  const json = `[${text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[}\]](?=\s*[{[])/g, (found) => (found.length === 1 ? `${found},` : found))}]`;
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new UsageError(`${describePath(path)} is not JSON, or is damaged${describeDamage(json, error)}`);
  }
}

/** The records of a list, a wrapped list, a single object or JSON Lines. `limit` is in bytes. */
export async function readRecords(path: string, limit: number): Promise<unknown[]> {
  const values = parseValues(decodeText(await readBytes(path, limit)), path);
  return values.flatMap((value) =>
    isRecord(value) && "signature" in value ? [value] : (wrappedList(value) ?? value),
  );
}
