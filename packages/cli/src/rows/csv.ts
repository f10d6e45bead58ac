import { pipeline } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { UsageError } from "../usage-error.js";
import { type Layout, layoutOf, type Row, type RowOptions, toRow } from "./fields.js";
import { LINE_END, MAX_ROW_LENGTH } from "./lines.js";

const DELIMITERS = [",", ";", "\t", "|"];

export interface Header {
  /** Counts from 1. */
  readonly line: number;
  readonly delimiter: string;
  readonly missing: readonly string[];
}

/** The first line that names every field, or else the one that comes closest. Lines above it are titles. */
export function findHeader(lines: readonly string[], options: RowOptions): Header {
  const candidates = lines.flatMap((text, i) =>
    DELIMITERS.map((delimiter) => ({
      line: i + 1,
      delimiter,
      missing: layoutOf(text.split(delimiter), options).missing,
    })),
  );
  return candidates.reduce((best, candidate) =>
    candidate.missing.length < best.missing.length ? candidate : best,
  );
}

/** `chunks` starts at the header. */
export async function* readCsv(
  chunks: AsyncIterable<string>,
  header: Header,
  options: RowOptions,
): AsyncGenerator<Row> {
  let line = header.line;
  const parser = parse({
    delimiter: header.delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MAX_ROW_LENGTH,
    // The parser's own count takes a CRLF inside quotes for two lines.
    on_record(cells: string[]) {
      const start = line;
      line += cells.join(" ").split(LINE_END).length;
      return [String(start), ...cells];
    },
  });
  let names: string[] = [];
  let layout: Layout | undefined;
  try {
    for await (const record of pipeline(chunks, parser, () => {})) {
      const [start, ...cells] = record as string[];
      if (!layout) {
        names = cells;
        layout = layoutOf(names, options);
        if (layout.ambiguity) throw new UsageError(`line ${start}: ${layout.ambiguity}`);
        if (layout.missing.length > 0)
          throw new UsageError(`line ${start}: the header has no ${layout.missing.join(" and no ")}`);
      } else if (cells.slice(names.length).some(Boolean)) {
        yield {
          line: Number(start),
          reason: `it has ${cells.length} values for ${names.length} columns: is a quote missing?`,
        };
      } else if (cells.some((cell, i) => cell !== "" && cell !== names[i])) {
        // Empty rows, and the header again where files were joined, are passed over.
        yield toRow(Number(start), cells, layout);
      }
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const runaway = error.code === "CSV_QUOTE_NOT_CLOSED" || error.code === "CSV_MAX_RECORD_SIZE";
    const cause = runaway
      ? "a quote is never closed, or the row is too long"
      : "a value goes on after its closing quote";
    throw new UsageError(`line ${line}: ${cause}, so the rows from there on cannot be told apart`);
  }
}
