import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backendsPassing, POOL_VERDICTS } from "../support/expected.js";
import { consumer, tool, tools } from "../support/folders.js";
import { resultOf, run } from "../support/shell.js";

const hasIfma = process.platform === "linux" && readFileSync("/proc/cpuinfo", "utf8").includes("avx512ifma");
const node = (major: number) => join(tools, `node_modules/node${major}/bin/node`);

test.each([
  ...[20, 22, 24].flatMap((major) => [
    [`Node ${major}, by import`, node(major), ["by-import.js"]],
    [`Node ${major}, by require`, node(major), ["by-require.cjs"]],
  ]),
  ["Bun", tool("bun"), ["--no-install", "by-import.js"]],
  [
    "Deno",
    tool("deno"),
    ["run", "--allow-read", "--allow-env", "--allow-ffi", "--allow-sys", "by-import.js"],
  ],
])("%s", async (_, command, args) => {
  expect(resultOf(await run(consumer, command, args))).toMatchObject({
    ...backendsPassing("blst", "mcl", "noble", ...(hasIfma ? ["simd"] : [])),
    poolBackend: "blst",
    verdicts: POOL_VERDICTS,
  });
});

test("workerd, where wasm may not be compiled", async () => {
  const folder = join(consumer, "workerd");
  // The conditions that Cloudflare's own bundler sets.
  const options = ["--bundle", "--format=esm", "--conditions=workerd,worker,browser", "--outfile=bundle.js"];
  await run(folder, tool("esbuild"), ["worker.js", ...options]);
  expect(resultOf(await run(folder, tool("workerd"), ["test", "config.capnp"]))).toMatchObject({
    ...backendsPassing("noble"),
    passedOver: [
      { name: "blst" },
      { name: "mcl", reason: expect.stringMatching(/code generation disallowed/i) },
    ],
  });
});
