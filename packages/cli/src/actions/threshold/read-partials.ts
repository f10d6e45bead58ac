// Partials as `threshold sign` prints them, with or without --json.
import { isRecord, wrappedList } from "../../json-file.js";
import { expandPattern } from "../../patterns.js";
import { LINE_END } from "../../rows/lines.js";
import { decodeText, describePath, readBytes } from "../../text.js";
import { UsageError } from "../../usage-error.js";

export interface GivenPartial {
  readonly place: string;
  /** 0 if it could not be read, which makes it one more bad partial. */
  readonly index: number;
  readonly signature: string;
}

const MAX_FILE_BYTES = 2 ** 24;
const MAX_PARTIALS = 2 ** 16;
const ARGUMENT = /^\s*\d+:(0x)?[0-9a-f]*\s*$/i;
const LINE = /^["']?(\d{1,16})["']?[\s:,;]+["']?(\w+)["']?,?$/;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Not JSON is one of the forms.
    return undefined;
  }
}

function fromRecord(record: unknown, place: string): GivenPartial {
  const { index, signature, crypto, commitments } = isRecord(record)
    ? record
    : ({} as Record<string, unknown>);
  if (crypto || commitments)
    throw new UsageError(
      `${place} is ${crypto ? "a keystore" : "the public file"}, and not a partial from \`bls threshold sign\``,
    );
  const number = typeof index === "string" && /^\s*\d+\s*$/.test(index) ? Number(index) : index;
  if (typeof number !== "number" || typeof signature !== "string") return { place, index: 0, signature: "" };
  return { place, index: number, signature: signature.trim() };
}

function fromLine(line: string, place: string): GivenPartial {
  const [, index, signature] = LINE.exec(line) ?? [];
  return fromRecord(line.startsWith("{") ? parseJson(line) : { index, signature }, place);
}

function fromText(text: string, name: string): GivenPartial[] {
  const whole = parseJson(text.trim());
  const list = Array.isArray(whole) ? whole : wrappedList(whole);
  if (list) return list.map((record, i) => fromRecord(record, `${name}, item ${i + 1}`));
  if (isRecord(whole)) return [fromRecord(whole, name)];
  const lines = text
    .split(LINE_END)
    .flatMap((line, i) => (line.trim() ? [{ line: line.trim(), at: i + 1 }] : []));
  // An empty file is a signer who failed, and is named as such.
  if (lines.length < 2) return [fromLine(lines[0]?.line ?? "", name)];
  return lines.map(({ line, at }) => fromLine(line, `${name}, line ${at}`));
}

/** Each argument is a partial, a file of them, or a pattern for such files. */
export async function readPartials(values: readonly string[]): Promise<GivenPartial[]> {
  let partials: GivenPartial[] = [];
  function add(more: GivenPartial | GivenPartial[]): void {
    partials = partials.concat(more);
    if (partials.length > MAX_PARTIALS) throw new UsageError(`there are more than ${MAX_PARTIALS} partials`);
  }
  for (const [i, value] of values.entries()) {
    if (ARGUMENT.test(value)) add(fromLine(value.trim(), `argument ${i + 1}`));
    else {
      for (const path of expandPattern(value))
        add(fromText(decodeText(await readBytes(path, MAX_FILE_BYTES)), describePath(path)));
    }
  }
  return partials;
}
