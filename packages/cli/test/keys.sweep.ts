import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { deriveKeyFromMnemonic, encryptKeystore } from "@bls/keys";
import { describe, expect, test } from "vitest";
import { writeNewFile } from "../src/new-file.js";
import { BIN, bls, file, folder, key, keyHex, minPk, minSig, publicKey, utf16 } from "./command.js";

const keystore = await encryptKeystore(key, "pässword", { publicKey, kdf: "pbkdf2" });
const refusal = (text: string) => ({ status: 2, stdout: "", stderr: expect.stringContaining(text) });

test("keygen, sign and verify, as a new user would", () => {
  const password = ["--password-file", file("secret\n")];
  const made = bls(["keygen", "--out", "key.json", ...password]);
  expect(statSync(join(folder, "key.json")).mode & 0o777).toBe(0o600);
  const signed = bls(["sign", "--keystore", "key.json", ...password, "--text", "hello"]);
  const verified = bls(["verify", "--pubkey", made.stdout, "--signature", signed.stdout, "--text", "hello"]);
  expect(verified).toEqual({ status: 0, stdout: "valid\n", stderr: "" });
});

test("keygen from a mnemonic", () => {
  const mnemonic = `${"zoo ".repeat(11)}wrong`;
  const sources = [
    "--mnemonic-file",
    file(utf16(mnemonic.replaceAll(" ", "\r\n"))),
    "--passphrase-file",
    file("extra\n"),
  ];
  const { stdout } = bls([
    "keygen",
    "--plain",
    "--out",
    "derived",
    "--path",
    "m/12381/0",
    "--variant",
    "min-sig",
    "--json",
    ...sources,
  ]);
  const expected = deriveKeyFromMnemonic(mnemonic, "m/12381/0", { passphrase: "extra" });
  expect(JSON.parse(stdout)).toEqual({
    file: "derived",
    variant: "min-sig",
    publicKey: minSig.publicKey(expected).toHex(),
  });
  expect(readFileSync(join(folder, "derived"), "utf8")).toBe(
    `${Buffer.from(expected.toBytes()).toString("hex")}\n`,
  );
});

test("a key file never replaces another, and a failure leaves nothing behind", async () => {
  const taken = file("precious");
  // On Windows a junction, unlike a symlink, needs no privilege. Other systems ignore the type.
  symlinkSync(join(folder, "nowhere"), join(folder, "dangling"), "junction");
  const [empty, spaced] = [file("\n"), file("secret \n")];
  const before = readdirSync(folder);
  for (const out of [taken, "dangling"])
    expect(bls(["keygen", "--plain", "--out", out])).toEqual(refusal("never overwritten"));
  await expect(writeNewFile(join(folder, taken), "late")).rejects.toThrow("never overwritten");
  expect(bls(["keygen", "--plain", "--out", "missing/key"])).toEqual(refusal("no such file or folder"));
  expect(bls(["keygen", "--out", "new", "--password-file", empty])).toEqual(refusal("is empty"));
  expect(bls(["keygen", "--out", "new", "--password-file", spaced])).toEqual(refusal("ends with a space"));
  expect(bls(["keygen", "--out", "new"])).toEqual(refusal("no terminal"));
  expect([readdirSync(folder), readFileSync(join(folder, taken), "utf8")]).toEqual([before, "precious"]);
});

test.each([
  ["0x, upper case and spaces", ["--key-file", file(`\uFEFF 0x${keyHex.toUpperCase()} \r\n\r\n`)]],
  ["UTF-16", ["--key-file", file(utf16(`${keyHex}\r\n`))]],
  ["raw bytes", ["--key-file", file(key.toBytes())]],
  ["little-endian", ["--key-file", file(key.toBytes({ littleEndian: true })), "--little-endian"]],
  [
    "a keystore in UTF-16",
    ["--keystore", file(utf16(JSON.stringify(keystore))), "--password-file", file(utf16("pässword\r\n"))],
  ],
  [
    "a padded password",
    ["--keystore", file(JSON.stringify(keystore)), "--password-file", file("\uFEFF pässword \n\n")],
  ],
])("reads a key with %s", (_, args) => {
  expect(bls(["pubkey", ...args])).toEqual({ status: 0, stdout: `${publicKey}\n`, stderr: "" });
});

test("opens a keystore with no pubkey, and says that it could not be checked", () => {
  const unchecked = file(JSON.stringify({ ...keystore, pubkey: undefined }));
  expect(bls(["pubkey", "--keystore", unchecked, "--password-file", file("pässword")])).toEqual({
    status: 0,
    stdout: `${publicKey}\n`,
    stderr: expect.stringContaining("could not be checked"),
  });
});

test("says what is wrong with a keystore or its password", () => {
  const open = (content: object, password: string | Buffer) =>
    bls(["pubkey", "--keystore", file(JSON.stringify(content)), "--password-file", file(password)]);
  expect(open(keystore, "password")).toEqual(refusal("wrong password"));
  expect(open(keystore, Buffer.from("pässword", "latin1"))).toEqual(refusal("save it as UTF-8"));
  expect(open({ ...keystore, pubkey: minPk.Public.generator }, "pässword")).toEqual(
    refusal("not the public key of its secret"),
  );
  expect(open({ ...keystore, pubkey: minSig.publicKey(key) }, "pässword")).toEqual(
    refusal("made for min-sig"),
  );
  expect(bls(["pubkey", "--key-file", file(JSON.stringify(keystore))])).toEqual(refusal("use --keystore"));
});

test.each([
  ["--key-file", keyHex],
  ["--keystore", keyHex],
  [`--secret-key=${keyHex}`],
  [`-k${keyHex}`],
  [keyHex],
])("a secret in an argument is refused, and not repeated %#", (...args) => {
  const { status, stdout, stderr } = bls(["pubkey", "--json", ...args]);
  expect([status, JSON.parse(stdout).error.code]).toEqual([2, "USAGE"]);
  expect(stdout + stderr).not.toContain(keyHex);
});

test("what could give a wrong key unnoticed is refused", () => {
  const keygen = (...args: string[]) => bls(["keygen", "--plain", "--out", "never", ...args]);
  const derive = ["--path", "m/0", "--mnemonic-file", file(`${"zoo ".repeat(11)}wrong`), "--passphrase-file"];
  expect(keygen("--mnemonic-file", "")).toEqual(refusal("--mnemonic-file is empty"));
  expect(keygen(...derive, "")).toEqual(refusal("--passphrase-file is empty"));
  expect(keygen(...derive, file(""))).toEqual(refusal("is empty"));
  expect(keygen(...derive, file(Buffer.from("пароль", "utf16le")))).toEqual(refusal("control codes"));
  expect(bls(["pubkey", "--key-file", file("correct horse battery staple 12\n")])).toEqual(
    refusal("not a hex digit"),
  );
});

/** Runs the command on a terminal, and types `keys` once the screen ends with `cue`. */
async function onTerminal(args: string, cue: string, keys: string, typedFirst = "") {
  const command = `"${process.execPath}" "${BIN}" ${args}`;
  const terminal = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd: folder,
  });
  let screen = "";
  terminal.stdin.write(typedFirst);
  terminal.stdout.on("data", (chunk) => {
    screen += chunk;
    if (screen.endsWith(cue)) terminal.stdin.write(keys);
  });
  const status = await new Promise((resolve) => terminal.on("close", resolve));
  return { status, screen };
}

describe.skipIf(spawnSync("script", ["--version"]).status !== 0)("on a terminal", () => {
  const stored = file(JSON.stringify(keystore));

  test("the password is asked for and not shown", async () => {
    expect(await onTerminal(`pubkey --keystore ${stored}`, "password: ", "pässword\r")).toEqual({
      status: 0,
      screen: `Enter the keystore's password: \r\n${publicKey}\r\n`,
    });
  });

  test("a mnemonic pasted as two lines is refused, though its first line is valid", async () => {
    const result = await onTerminal(
      "keygen --plain --out pasted --path m/0",
      "mnemonic: ",
      `${"zoo ".repeat(11)}wrong\rzoo zoo`,
    );
    expect(result).toEqual({ status: 2, screen: expect.stringContaining("more than one line") });
  });

  test.each([
    ["a pipe", "<<END\nhello\nEND", ""],
    ["the terminal, and has ended", "", "hello\n\x04"],
  ])("the password is asked for when --stdin is %s", async (_, redirection, typedFirst) => {
    const result = await onTerminal(
      `sign --stdin --keystore ${stored} ${redirection}`,
      "password: ",
      "pässword\r",
      typedFirst,
    );
    const signature = minPk.pop.sign(key, Buffer.from("hello\n"));
    expect(result).toEqual({ status: 0, screen: expect.stringMatching(`password: \r\n${signature}\r\n$`) });
  });
});
