import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bls, file, folder, key, keyHex, minSig, utf16 } from "./command.js";

const split = (out: string) =>
  bls([
    ...`threshold split --variant min-sig --threshold 2 --shares 17,402,9 --kdf pbkdf2 --out-dir ${out}`.split(
      " ",
    ),
    ...["--key-file", file(keyHex), "--share-password-file", "password-{index}"],
  ]);
const share = (index: number) => [
  "--keystore",
  `shares/share-${index}.json`,
  "--password-file",
  `password-${index}`,
];
const sign = (index: number, ...args: string[]) => bls(["threshold", "sign", ...share(index), ...args]);
const combine = (...args: string[]) =>
  bls(["threshold", "combine", "--public", "shares/threshold.json", ...args]);
const refusal = (text: string) => ({ status: 2, stdout: "", stderr: expect.stringContaining(text) });

beforeAll(() => {
  for (const index of [17, 402, 9])
    writeFileSync(join(folder, `password-${index}`), `that of operator ${index}`);
  expect(split("shares").stdout).toBe(`${minSig.publicKey(key)}\n`);
});

test("split writes a keystore for each share, and never over an earlier split", () => {
  expect(readdirSync(join(folder, "shares"))).toEqual([
    "share-17.json",
    "share-402.json",
    "share-9.json",
    "threshold.json",
  ]);
  expect(split("shares")).toEqual(refusal("never overwritten"));
});

test("combine gives the whole key's signature, and names the bad partials", () => {
  const message = ["--text", "hello", "--scheme", "aug"];
  const line = sign(17, ...message).stdout.trim();
  const json = file(utf16(sign(9, ...message, "--json").stdout));
  const bad = file(`${line.replace("17:", "402:")}\r\n\r\n\x1b[2J\r\n${line}\r\n`);
  expect(combine(...message, line, bad, json)).toEqual({
    status: 0,
    stdout: `${minSig.aug.sign(key, Buffer.from("hello"))}\n`,
    stderr: expect.stringMatching(
      /^.*line 1: .* 402 does not verify\n.*line 3: not a partial.*\n.*line 4: .* twice\n$/,
    ),
  });
  expect(combine(...message, bad)).toMatchObject({ status: 1, stdout: "" });
  expect(combine(...message, line)).toEqual(refusal("2 partials are needed"));
  expect(combine(...message, "shares/share-9.json")).toEqual(refusal("is a keystore"));
});

test("a proof of possession", () => {
  const partials = [402, 9].map((index) => sign(index, "--proof").stdout);
  expect(combine("--proof", ...partials).stdout).toBe(`${minSig.pop.popProve(key)}\n`);
});

test("a share passes neither for a whole key, nor for a share of another split", () => {
  expect(bls(["sign", ...share(9), "--text", "hello"])).toEqual(refusal("bls threshold sign"));
  expect(bls(["pubkey", ...share(9), "--variant", "min-sig"]).stderr).toContain("only share 9");
  split("again");
  expect(sign(9, "--text", "hello", "--public", "again/threshold.json")).toEqual(
    refusal("not a share of the split"),
  );
});
