// Each case needs a process in which no thread has loaded blst's addon yet.
import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { test } from "vitest";

const blst = createRequire(createRequire(import.meta.url).resolve("@bls/auto")).resolve("@bls/blst");
const addon = createRequire(blst).resolve("@chainsafe/blst");

async function printedBy(script: string): Promise<unknown> {
  const args = ["--expose-gc", "--input-type=module", "-e", script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname });
  return JSON.parse(stdout);
}

/** The addon's collector is one for the process, so any thread shows whether it still works. */
const PRINT_IF_FREED = `
  const { SecretKey } = (await import(${JSON.stringify(addon)})).default;
  const given = new WeakRef(new Uint8Array(32).fill(1));
  SecretKey.fromBytes(given.deref());
  await new Promise(setImmediate);
  gc();
  console.log(given.deref() === undefined);`;

const EXIT_OF_OWN_WORKER = `
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(${JSON.stringify(`require(${JSON.stringify(addon)})`)}, { eval: true, execArgv: [] });
  await new Promise((resolve) => worker.on("exit", resolve));`;

test.for([undefined, "blst", "simd"])(
  "the addon still frees its arguments after a pool's workers exit (backend: %s)",
  async (backend, { expect }) => {
    const script = `
      import { createPool } from "@bls/pool";
      await (await createPool(${JSON.stringify({ backend, workers: 1 })})).close();`;
    expect(await printedBy(script + PRINT_IF_FREED)).toBe(true);
  },
);

test("long messages are not kept even where the addon frees nothing", async ({ expect }) => {
  const script = `
    const { load, SecretKey } = await import("@bls/auto");
    const { pop } = (await load({ backend: "blst" })).minPk;
    const { publicKey, sign } = pop.signer(SecretKey.random());
    function use(length) {
      const messages = [1, 2].map((byte) => new Uint8Array(length).fill(byte));
      const sets = messages.map((message) => ({ publicKey, message, signature: sign(message) }));
      const sum = pop.aggregate(sets.map(({ signature }) => signature));
      return [
        pop.verify(publicKey, messages[0], sets[0].signature),
        pop.batchVerify(sets),
        !pop.batchVerify([sets[0], { ...sets[0], message: messages[1] }]),
        // Last, as it alone lends both at once: past 32 MiB, that must free the buffer.
        pop.aggregateVerify([publicKey, publicKey], messages, sum),
      ].every(Boolean);
    }
    const held = () => (gc(), gc(), process.memoryUsage().arrayBuffers / 2 ** 20);
    const before = held();
    const right = [2 ** 19, 2 ** 24 + 1, 2 ** 19, 2 ** 19, 2 ** 19].every(use);
    console.log(JSON.stringify([right, Math.round(held() - before)]));`;
  // The one MiB is the buffer that is lent again and again.
  expect(await printedBy(EXIT_OF_OWN_WORKER + script)).toEqual([true, 1]);
});

test("ever longer messages verify where there is no structuredClone", async ({ expect }) => {
  const script = `
    delete globalThis.structuredClone;
    const { load, SecretKey } = await import("@bls/auto");
    const { pop } = (await load({ backend: "blst" })).minPk;
    const { publicKey, sign } = pop.signer(SecretKey.random());
    const messages = [300, 3000].map((length) => new Uint8Array(length));
    console.log(JSON.stringify(messages.map((message) => pop.verify(publicKey, message, sign(message)))));`;
  expect(await printedBy(script)).toEqual([true, true]);
});
