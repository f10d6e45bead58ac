import { expect, test } from "vitest";
import { batch, HEADER, records, rows } from "./batch-rows.js";
import { utf16 } from "./command.js";

const csv = (header = HEADER, delimiter = ",", cell = (value: string) => value) =>
  [header, ...rows.map((row) => row.map(cell))].map((row) => `${row.join(delimiter)}\n`).join("");
const jsonLines = records.map((record) => `${JSON.stringify(record)}\n`).join("");

test.each([
  ["CSV", csv(), 3],
  ["a byte-order mark and CRLF", `\uFEFF${csv().replaceAll("\n", "\r\n")}`, 3],
  ["UTF-16", utf16(csv(HEADER, "\t")), 3],
  ["big-endian UTF-16 with no mark", Buffer.from(csv(), "utf16le").swap16(), 3],
  ["old Mac line ends", csv().replaceAll("\n", "\r"), 3],
  [
    "a title, blank lines and semicolons",
    `[Signatures], "June\n\n${csv(HEADER, ";").replaceAll("\n", "\n;;\n\n")}`,
    9,
  ],
  ["other names", csv(["Public Key", "MSG", "sig"]), 3],
  [
    "quotes, spaces, 0x and upper case",
    csv([' "public_key"', "message ", "signature"], ",", (value) => ` "0x${value.toUpperCase()}" `),
    3,
  ],
  ["a note of two lines", csv([...HEADER, "note"]).replace(/(?<=\w{192})\n/g, ',"a,\r\nb"\r\n'), 4],
  ["JSON Lines", `\n${jsonLines.replaceAll("\n", "\r\n")}\n`, 3],
  [
    "a JSON array",
    JSON.stringify(
      records.map((record) => ({ note: '"],\n[', ...record })),
      null,
      2,
    ),
    8,
  ],
  ["a title above JSON Lines", `Signatures\n${jsonLines}`, 3],
  ["a JSON array in UTF-16", utf16(JSON.stringify(records)), 1],
])("reads %s", (_, content, line) => {
  expect(batch(content)).toEqual({
    status: 1,
    rows: 3,
    valid: 2,
    invalid: 1,
    bad: [{ line, reason: "the signature does not verify" }],
  });
});

test.each([
  ["", "has no rows"],
  [`${HEADER}\n`, "has no rows"],
  ["[]", "has no rows"],
  [csv(["key", "message", "signature"]) + csv(), "line 2 looks like a row"],
  [rows.join("\n"), "no CSV header"],
  [csv(["pubkey", "data", "signature"]), "names the message,"],
  [csv([...HEADER, "public_key"]), 'both "pubkey" and "public_key"'],
  [`${csv()}"${rows[0]}\n${rows[0]}\n`, "line 5: a quote is never closed"],
  [`[\n${JSON.stringify(records[0])}\n${JSON.stringify(records[0])}]`, "damaged at line 3"],
])("a file that cannot be read is an error that names the cause %#", (content, cause) => {
  expect(batch(content)).toMatchObject({ status: 2, error: { message: expect.stringContaining(cause) } });
});
