import { createBls } from "@bls/api";
import { runConformance } from "@bls/conformance";
import { createEngine } from "@bls/mcl/engine";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

// mcl-wasm's own script decodes with `Uint8Array.from`, which is what makes it slow.
const watchSlowDecoding = () => {
  const { mock } = vi.spyOn(Uint8Array, "from");
  return () => mock.calls.filter(([source]) => typeof source === "string").length;
};

test("the wasm is taken from the text of mcl-wasm's script", async () => {
  const slowDecodings = watchSlowDecoding();
  await createEngine();
  expect(slowDecodings()).toBe(0);
});

test("where functions have no source, mcl-wasm's script makes the instance", async () => {
  const slowDecodings = watchSlowDecoding();
  const source = vi.spyOn(Function.prototype, "toString").mockReturnValue("function () { [native code] }");
  const engine = await createEngine();
  source.mockRestore();
  expect(slowDecodings()).toBe(1);
  expect(await runConformance(createBls(engine), { filter: /known answers/ })).toMatchObject({ ok: true });
});
