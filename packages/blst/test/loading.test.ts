import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { load, SecretKey } from "@bls/blst";
import { load as loadNoble } from "@bls/noble";
import { expect, test, vi } from "vitest";

test("mcl starts inside the first call that needs it, and a failed start is no verdict", async () => {
  const starts = vi.fn(Reflect.construct);
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: starts });
  const { pop, basic } = (await load()).minPk;
  const [key, message] = [SecretKey.random(), Uint8Array.of(1)];
  const sets = [1, 2, 3].map(() => ({
    publicKey: pop.publicKey(key).toBytes(),
    message,
    signature: pop.sign(key, message).toBytes(),
  }));
  expect([pop.verify(sets[0].publicKey, message, sets[0].signature), pop.batchVerify(sets)]).toEqual([
    true,
    true,
  ]);
  expect(starts).not.toHaveBeenCalled();
  expect(Object.keys(createRequire(import.meta.url).cache).join()).not.toContain("mcl_c.js");

  const signature = (await loadNoble()).minPk.basic.sign(key, message).toBytes();
  const verify = () => basic.verify(sets[0].publicKey, message, signature);
  starts.mockImplementationOnce(() => {
    throw new RangeError("out of memory");
  });
  expect(verify).toThrow("out of memory");
  expect([verify(), verify()]).toEqual([true, true]);
  expect(starts).toHaveBeenCalledTimes(2);
});

test("a bundle asks for the version of the addon that the package depends on", () => {
  const { version } = createRequire(import.meta.url)("@chainsafe/blst/package.json");
  expect(readFileSync(new URL("../src/addon.ts", import.meta.url), "utf8")).toContain(
    `version: "${version}"`,
  );
});
