import { utf8ToBytes } from "@bls/api/internal";
import { expect, test } from "vitest";

const expectAsTextEncoder = (text: string) =>
  expect(Buffer.compare(utf8ToBytes(text), new TextEncoder().encode(text))).toBe(0);

test("every code point is encoded as TextEncoder does it, lone surrogates included", () => {
  expectAsTextEncoder(Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code)).join(" "));
});

test.each(["", "\ud800", "\udc00\ud800", "\ud800\ud800\udc00\udc00"])("and so is %j", expectAsTextEncoder);
