import { UsageError } from "../usage-error.js";
import { holdsRow, layoutOf, type Row, type RowOptions, toRow } from "./fields.js";
import { LINE_END, MAX_ROW_LENGTH, splitLines } from "./lines.js";

/** An array is held whole. JSON Lines has no such limit. */
const MAX_DOCUMENT_LENGTH = 2 ** 28;

function objectRow(line: number, record: unknown, options: RowOptions): Row {
  if (typeof record !== "object" || record === null || Array.isArray(record))
    return { line, reason: "it is not a JSON object" };
  const layout = layoutOf(Object.keys(record), options);
  if (layout.ambiguity) return { line, reason: layout.ambiguity };
  if (layout.missing.length > 0) return { line, reason: `it has no ${layout.missing.join(" and no ")}` };
  return toRow(line, Object.values(record), layout);
}

export async function* readJsonLines(
  chunks: AsyncIterable<string>,
  options: RowOptions,
): AsyncGenerator<Row> {
  let line = 0;
  let inTitles = true;
  for await (const text of splitLines(chunks)) {
    line++;
    inTitles &&= text !== undefined && !text.includes("{") && !holdsRow(text);
    if (inTitles || text?.trim() === "") continue;
    let record: unknown;
    try {
      record = JSON.parse(text?.trim() ?? "");
    } catch {
      yield {
        line,
        reason: text === undefined ? `it is longer than ${MAX_ROW_LENGTH} characters` : "it is not JSON",
      };
      continue;
    }
    yield objectRow(line, record, options);
  }
}

/** The line on which each item of a well-formed array starts. */
function itemLines(json: string): number[] {
  const lines: number[] = [];
  let [line, depth, awaitingItem, inString] = [1, 0, false, false];
  for (let i = 0; i < json.length; i++) {
    const character = json.charAt(i);
    if (inString) {
      if (character === "\\") i++;
      inString = character !== '"';
    } else if (character <= " ") {
      if (character === "\n" || (character === "\r" && json[i + 1] !== "\n")) line++;
    } else {
      if (awaitingItem) lines.push(line);
      inString = character === '"';
      depth += Number("[{".includes(character)) - Number("]}".includes(character));
      awaitingItem = depth === 1 && "[,".includes(character);
    }
  }
  return lines;
}

/** An array of rows, or one row. */
export async function* readJsonDocument(
  chunks: AsyncIterable<string>,
  options: RowOptions,
): AsyncGenerator<Row> {
  let json = "";
  for await (const chunk of chunks) {
    json += chunk;
    if (json.length > MAX_DOCUMENT_LENGTH)
      throw new UsageError("the JSON is past 256 MiB: save it as JSON Lines, which streams");
  }
  let content: unknown;
  try {
    content = JSON.parse(json);
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const where = position ? ` at line ${json.slice(0, Number(position)).split(LINE_END).length}` : "";
    // The parser's own message quotes the file, which may hold secrets beside the rows.
    throw new UsageError(
      `the JSON is damaged${where}: give one array with no last comma, or one object a line (jq -c)`,
    );
  }
  const lines = itemLines(Array.isArray(content) ? json : `[${json}]`);
  for (const [i, record] of (Array.isArray(content) ? content : [content]).entries())
    yield objectRow(lines[i] ?? 1, record, options);
}
