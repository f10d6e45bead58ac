import { describeDamage, isRecord, wrappedList } from "../json-file.js";
import { UsageError } from "../usage-error.js";
import { holdsRow, type Layout, layoutOf, type Row, type RowOptions, toRow } from "./fields.js";
import { MAX_ROW_LENGTH, splitLines } from "./lines.js";
import { refuseOtherKind } from "./other-kinds.js";

/** An array is held whole. JSON Lines has no such limit. */
const MAX_DOCUMENT_LENGTH = 2 ** 28;

function objectRow(line: number, record: unknown, layout: Layout): Row {
  if (!isRecord(record)) return { line, reason: "it is not a JSON object" };
  const { ambiguity, missing } = layout;
  if (ambiguity) return { line, reason: ambiguity };
  if (missing.length > 0) return { line, reason: `it has no ${missing.join(" and no ")}`, missing };
  return toRow(line, Object.values(record), layout);
}

/** The rows under a wrapper such as `{"data": […]}`. An object with a signature of its own is a row. */
function unwrap(value: unknown, options: RowOptions): unknown[] | undefined {
  const list = wrappedList(value);
  return list && layoutOf(Object.keys(value as object), options).places.signature === undefined
    ? list
    : undefined;
}

function checkKind(first: unknown, options: RowOptions): void {
  if (isRecord(first)) refuseOtherKind(Object.keys(first), options);
}

/** A row that shares its line is told apart by its position and its key. */
function listedRow(
  records: readonly unknown[],
  i: number,
  lineOf: (i: number) => number,
  options: RowOptions,
): Row {
  const [record, line] = [records[i], lineOf(i)];
  const fields = isRecord(record) ? record : {};
  const layout = layoutOf(Object.keys(fields), options);
  const row = objectRow(line, record, layout);
  if (![i - 1, i + 1].some((other) => other in records && lineOf(other) === line)) return row;
  const key = Object.values(fields)[layout.places.publicKey ?? -1];
  return { ...row, position: i + 1, key: typeof key === "string" ? key : undefined };
}

export async function* readJsonLines(
  chunks: AsyncIterable<string> | Iterable<string>,
  options: RowOptions,
): AsyncGenerator<Row> {
  let line = 0;
  let inTitles = true;
  let isFirst = true;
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
    const records = unwrap(record, options) ?? [record];
    if (isFirst) checkKind(records[0], options);
    isFirst = false;
    for (const i of records.keys()) yield listedRow(records, i, () => line, options);
  }
}

/** For each array at this depth of well-formed JSON, the line on which each of its items starts. */
function itemLines(json: string, listDepth: number): number[][] {
  const lists: number[][] = [];
  let [line, depth, inList, awaitingItem, inString] = [1, 0, false, false, false];
  for (let i = 0; i < json.length; i++) {
    const character = json.charAt(i);
    if (inString) {
      if (character === "\\") i++;
      inString = character !== '"';
    } else if (character <= " ") {
      if (character === "\n" || (character === "\r" && json[i + 1] !== "\n")) line++;
    } else {
      if (awaitingItem && character !== "]") lists.at(-1)?.push(line);
      inString = character === '"';
      depth += Number("[{".includes(character)) - Number("]}".includes(character));
      if (depth === listDepth && "[{".includes(character)) {
        inList = character === "[";
        if (inList) lists.push([]);
      }
      awaitingItem = depth === listDepth && inList && "[,".includes(character);
    }
  }
  return lists;
}

function startsWithWholeObject(json: string): boolean {
  try {
    return isRecord(JSON.parse(/^[^\r\n]*/.exec(json.trimStart())?.[0] ?? ""));
  } catch {
    return false;
  }
}

/** An array of rows, bare or under a wrapper, or one row. */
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
    if (startsWithWholeObject(json)) return yield* readJsonLines([json], options);
    throw new UsageError(
      `the JSON is damaged${describeDamage(json, error)}: give one array with no last comma, or one object a line (jq -c)`,
    );
  }
  const wrapped = unwrap(content, options);
  const records = wrapped ?? (Array.isArray(content) ? content : [content]);
  const lists = itemLines(records === content || wrapped ? json : `[${json}]`, wrapped ? 2 : 1);
  const lines = lists.findLast(({ length }) => length === records.length);
  checkKind(records[0], options);
  for (const i of records.keys())
    yield { ...listedRow(records, i, (at) => lines?.[at] ?? 1, options), share: (i + 1) / records.length };
}
