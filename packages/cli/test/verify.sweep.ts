import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { bls, file, key, minPk, minSig, publicKey } from "./command.js";
import { hello, keyFile, signText, text, verify } from "./signed.js";

const shortKey = minSig.publicKey(key).toHex();

test.each(
  [
    ["with --scheme basic", signText(minPk.basic, "hello"), text],
    ["with --variant min-sig, and with --scheme aug", signText(minSig.aug, "hello"), text, shortKey],
    [
      `with --dst ${minPk.basic.dst}`,
      signText(minSig.basic.withDst(minPk.basic.dst), "hello"),
      [...text, "--variant=min-sig", "--scheme=basic"],
      shortKey,
    ],
    ["without --dst", hello, [...text, "--dst", "mine"]],
    ["as a proof of possession", minPk.pop.popProve(key).toHex(), text],
    [
      "as a plain signature on the key's bytes",
      signText(minPk.pop, Buffer.from(publicKey, "hex")),
      ["--proof"],
    ],
    [
      "as a proof of possession, which signs no message: use --proof, and with --scheme pop",
      minPk.pop.withDst("a", "mine").popProve(key).toHex(),
      [...text, "--scheme=aug", "--dst=mine"],
    ],
    [
      "without the message's byte-order mark and trailing newline",
      hello,
      ["--file", file("\uFEFFhello\r\n")],
    ],
    ["if the message's hex digits as typed", signText(minPk.pop, "0xAB"), ["--hex", "0xAB"]],
    ["with the message read as hex", hello, ["--text", "0x68656c6c6f"]],
    ["if the message's hex digits were signed as text", signText(minPk.pop, "c0ffee"), ["--hex", "c0ffee"]],
    ["without the message's trailing newline", hello, ["--file", file("hello\r\n")]],
    ["with --scheme basic, and with a newline after the message", signText(minPk.basic, "hello\n"), text],
    [
      "with the SHA-256 of the message",
      signText(minPk.pop, createHash("sha256").update("hello").digest()),
      text,
    ],
    ["with the public key and the signature swapped", publicKey, text, hello],
    [
      `with the uncompressed point given as ${publicKey}`,
      hello,
      text,
      minPk.publicKey(key).toHex("uncompressed"),
    ],
  ].map(([explanation, signature, args, signer]) => ({ explanation, signature, args, signer })),
)("explains that it would verify $explanation", ({ explanation, signature, args, signer }) => {
  expect(verify(signature, args, signer)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`it would verify ${explanation}`),
  });
});

test.each([
  [[], "Usage: bls"],
  [["verfy"], "Did you mean verify"],
  [["verify", "--pubkey", "00", "--signature", "00"], "exactly one of"],
  [["verify", "--pubkey", "00", "--signature", "00", "--text", "a", "--hex", "61"], "exactly one of"],
  [["verify", "--pubkey", "00", "--signature", "00", "--hex", "hello"], "use --text"],
  [
    ["verify", "--pubkey", "00", "--signature", "00", "--file", "gone\x1b[2J"],
    "cannot read gone\\u001b[2J: no such file",
  ],
  [["verify", "--signature", "00", "--text", "a"], "--pubkey"],
  [["sign", ...keyFile, "--proof", "--scheme", "basic"], "--scheme pop"],
  [["sign", "--key-file", "-", "--stdin"], "only one option"],
  [["sign", "--variant", "g1"], "min-pk, min-sig"],
  [["aggregate"], "no signatures"],
  [["sign", ...keyFile, "--text", "a", "--text", "b"], "--text is given twice"],
  [["sign", ...keyFile, "--text", "caf\uFFFD"], "not UTF-8"],
  [["aggregate", hello, "00"], "argument 2"],
])("%j is a usage error", (args, cause) => {
  expect(bls(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});

test.each(["keygen", "pubkey", "sign", "verify", "aggregate", "batch", "backends"])(
  "%s has help with an example",
  (name) => {
    expect(bls([name, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`--variant.*Example.*bls ${name}`, "s")),
    });
  },
);

test.each(["-V", "--version", "--help", "--json", "--scheme=basic"])(
  "a value of %s is only a value",
  (value) => {
    expect(verify(value, text)).toMatchObject({ status: 1, stdout: expect.stringMatching(/^invalid/) });
    expect(verify(signText(minPk.pop, value), ["--text", value])).toMatchObject({
      status: 0,
      stdout: "valid\n",
    });
  },
);

test("a min-sig key and signature on another message are not called malformed", () => {
  const signature = minSig.pop.sign(key, Buffer.from("one")).toHex();
  const { stdout } = bls([
    "verify",
    "--pubkey",
    minSig.publicKey(key).toHex(),
    "--signature",
    signature,
    "--text",
    "two",
  ]);
  expect([stdout.includes("--variant min-sig"), stdout.includes("malformed")]).toEqual([true, false]);
});
