import { expect, test } from "vitest";
import { createInterner } from "../../packages/api/src/base/interner.js";

test.for([0, 1, 5, 255, 256, 259])(
  "the interner agrees with a map of hex, on arrays of about %i bytes",
  (length) => {
    const intern = createInterner();
    const first = new Map<string, Uint8Array>();
    for (let i = 0; i < 3000; i++) {
      const bytes = new Uint8Array(length + (i % 2));
      for (const step of [7, 11]) bytes[bytes.length - 1 - ((i * step) % 13) * (i % 3 ? 1 : 20)] = i % 5;
      const hex = Buffer.from(bytes).toString("hex");
      if (!first.has(hex)) first.set(hex, bytes);
      expect(intern(bytes)).toBe(first.get(hex));
    }
  },
);

test("and on arrays that would make its tree as deep as they are long", () => {
  const intern = createInterner();
  const make = () => Array.from({ length: 300 }, (_, i) => new Uint8Array(300).fill(1, i, i + 1));
  const first = make();
  for (const round of [first, make()])
    expect(round.map((bytes) => first.indexOf(intern(bytes)))).toEqual([...first.keys()]);
});
