// A Manifest V3 extension runs in a service worker, which forbids `import()`.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { openExtension } from "../support/chromium.js";
import { consumer, scratch, tool } from "../support/folders.js";
import { run } from "../support/shell.js";

const built = join(consumer, "extension/dist");

beforeAll(() => run(join(consumer, "extension"), tool("vite"), ["build"]));

const unavailable = (pattern: RegExp) => ({
  code: "BACKEND_UNAVAILABLE",
  message: expect.stringMatching(pattern),
});

test("each backend works when it is imported itself, and the packages that choose one say so", async () => {
  expect(await (await openExtension(built)).evaluate("checkAll()")).toEqual({
    simd: "simd",
    mcl: "mcl",
    noble: "noble",
    auto: unavailable(/service worker forbids import\(\), so import .* from "@bls\/mcl" itself/),
    autoOnSimd: unavailable(/service worker forbids import\(\), so import .* from "@bls\/simd" itself/),
    chainsafe: unavailable(/service worker forbids import\(\).*setBackend/),
    chainsafeOnSimd: [true, false],
  });
});

test("under an extension's default policy, the error names what the manifest lacks", async () => {
  const strict = join(scratch, "strict-extension");
  cpSync(built, strict, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(built, "manifest.json"), "utf8"));
  writeFileSync(
    join(strict, "manifest.json"),
    JSON.stringify({ ...manifest, content_security_policy: undefined }),
  );
  expect(await (await openExtension(strict)).evaluate("checkAll()")).toMatchObject({
    simd: unavailable(/'wasm-unsafe-eval' in any content security policy/),
    noble: "noble",
  });
});
