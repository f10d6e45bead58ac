import { expect, test } from "vitest";
import { splitLines } from "../dist/rows/lines.js";
import { bls, file, key, minPk, minSig, publicKey, utf16 } from "./command.js";

const sign = (hex: string) => minPk.pop.sign(key, Buffer.from(hex, "hex")).toHex();
/** The second is signed for another message. */
const rows = [
  ["aa", "aa"],
  ["bb", "cc"],
  ["dd", "dd"],
].map(([message, signed]) => [publicKey, message, sign(signed)]);
const records = rows.map(([pubkey, message, signature]) => ({ pubkey, message, signature }));
const HEADER = ["pubkey", "message", "signature"];
const csv = (header = HEADER, delimiter = ",", cell = (value: string) => value) =>
  [header, ...rows.map((row) => row.map(cell))].map((row) => `${row.join(delimiter)}\n`).join("");
const jsonLines = records.map((record) => `${JSON.stringify(record)}\n`).join("");

function batch(content: string | Buffer, ...args: string[]) {
  const { status, stdout } = bls(["batch", "-", "--json", ...args], content);
  return { status, ...JSON.parse(stdout) };
}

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

test("reports each bad row by its line and reason, and goes on", () => {
  const [good] = records;
  const lines = [
    { ...good, signature: "00" },
    { ...good, message: "hi" },
    { ...good, message: 7 },
    { pubkey: publicKey },
    { ...good, "pk\x1b\u009b": "" },
    5,
  ];
  const { status, stdout } = bls([
    "batch",
    file(`${lines.map((line) => JSON.stringify(line)).join("\n")}\n{"cut\n${JSON.stringify(good)}`),
  ]);
  expect([status, ...stdout.split("\n")]).toEqual([
    1,
    "line 1: the signature is malformed: expected 96 bytes (compressed G2), got 1",
    "line 2: the message is not hex; if it is text, pass --message-encoding text",
    "line 3: the message is not a string",
    "line 4: it has no message and no signature",
    'line 5: both "pubkey" and "pk\\u001b\\u009b" could be the public key: rename one',
    "line 6: it is not a JSON object",
    "line 7: it is not JSON",
    "8 rows: 1 valid, 7 invalid",
    "",
  ]);
});

test("rows that are short or long", () => {
  const { bad } = batch(`${HEADER}\n${publicKey},aa\n${rows[0]},extra\n${HEADER}\n${rows[0]},,\n`);
  expect(bad).toEqual([
    { line: 2, reason: "the signature is missing" },
    { line: 3, reason: expect.stringContaining("4 values for 3 columns") },
  ]);
});

test("text messages, by flag or by the column's name, in another suite", () => {
  const row = `${minSig.publicKey(key)}," café, ""cafe"" ",${minSig.aug.sign(key, Buffer.from(' café, "cafe" '))}\n`;
  const suite = ["--variant=min-sig", "--scheme=aug"];
  expect(batch(`${HEADER}\n${row}`, ...suite, "--message-encoding=text")).toMatchObject({
    status: 0,
    valid: 1,
  });
  expect(batch(`pk,message_text,sig\n${row}`, ...suite)).toMatchObject({ status: 0, valid: 1 });
  expect(batch(Buffer.from(`pk,message_text,sig\n${row}`, "latin1"), ...suite).bad[0].reason).toContain(
    "not UTF-8",
  );
});

test("proofs of possession", () => {
  const content = `pubkey,proof\n${publicKey},${minPk.pop.popProve(key)}\n${publicKey},${sign(publicKey)}\n`;
  expect(batch(content, "--proof")).toMatchObject({ valid: 1, bad: [{ line: 3 }] });
});

test("thousands of rows keep their order and their lines", () => {
  const badLines = [2, 513, 514, 2999];
  const lines = Array.from({ length: 3000 }, (_, i) =>
    (i === 0 ? HEADER : rows[badLines.includes(i + 1) ? 1 : 0]).join(),
  );
  const result = batch(lines.join("\r\n"));
  expect([result.rows, result.bad.map(({ line }) => line)]).toEqual([2999, badLines]);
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

test("a line end that is split between two chunks counts once", async () => {
  const lines = [];
  for await (const line of splitLines(["a\r", "", "\nb", "c\r", "\r", "\n"])) lines.push(line);
  expect(lines).toEqual(["a", "bc", "", ""]);
});

test("stray quotes cannot hide a row in a note", () => {
  const { status, bad } = batch(`${HEADER},note\n${rows[0]},"\n${rows[1]},"\n`);
  expect([status, bad]).toEqual([
    1,
    [{ line: 2, reason: expect.stringContaining("takes in the rows after it") }],
  ]);
});

test("the rows before broken quoting keep their verdicts", () => {
  const { status, stdout, stderr } = bls(["batch", "-"], `${HEADER}\n${`${rows[1]}\n`.repeat(50)}"a" b,c\n`);
  expect([status, stdout.match(/does not verify/g).length, stderr]).toEqual([
    2,
    50,
    expect.stringContaining("line 52"),
  ]);
});
