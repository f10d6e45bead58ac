import { pbkdf2Sync } from "node:crypto";
import { expect, test } from "vitest";
import { consumer } from "../support/folders.js";
import { resultOf, run } from "../support/shell.js";

const MNEMONIC = `${"abandon ".repeat(11)}about`;
const PASSPHRASE = "é ㍍ 🔑";

test("every backend, keys and shares work without TextEncoder and TextDecoder", async () => {
  const script = `
    delete globalThis.TextEncoder;
    delete globalThis.TextDecoder;
    const { checkBackend, checkKeystoreAndShares, seedOf } = await import("./portable.js");
    const backends = await Promise.all(["blst", "mcl", "noble", "simd"].map(checkBackend));
    const seed = seedOf("${MNEMONIC}", "${PASSPHRASE}");
    console.log("RESULT", JSON.stringify({ backends, seed, keysWork: await checkKeystoreAndShares() }));`;
  expect(resultOf(await run(consumer, process.execPath, ["--input-type=module", "-e", script]))).toEqual({
    backends: [true, true, true, true],
    seed: [...pbkdf2Sync(MNEMONIC, `mnemonic${PASSPHRASE}`.normalize("NFKD"), 2048, 64, "sha512")],
    keysWork: true,
  });
});
