import { once } from "node:events";
import { runInNewContext } from "node:vm";
import { Worker } from "node:worker_threads";
import { SecretKey } from "@bls/auto";
import { createPool } from "@bls/pool";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { bls, makeSets, verifyEach } from "./sets.js";
import { script, watchedPool } from "./watched-pool.js";

const pool = await createPool({ workers: 1, limits: { pendingSets: 4 } });
// It resolves only if every call below gave its room back.
afterAll(() => pool.close());
const [good, other] = makeSets(2);
const { pop, Public } = bls.minPk;
const key = Public.decode(good.publicKey);
const FIELDS = ["publicKey", "message", "signature"];
const BAD_ARGUMENT = { code: "BAD_ARGUMENT" };

function fail(): never {
  throw new Error("the caller's own");
}
const imitation = (toBytes) => ({ [Symbol.for("@bls/api/Point")]: true, group: "G1", toBytes });
const homeMadeSignal = (parts) => ({ addEventListener() {}, removeEventListener() {}, ...parts });

/** The outcome of a call that is made between two others, which must not notice it. */
async function amongOthers(set, options?) {
  const [before, own, after] = await Promise.allSettled([
    ...verifyEach(pool, [good]),
    pool.findInvalidAsync([set], options),
    ...verifyEach(pool, [{ ...good, signature: other.signature }]),
  ]);
  expect([before, after, pool.pending]).toMatchObject([{ value: true }, { value: false }, 0]);
  return own.status === "fulfilled" ? own.value : own.reason;
}

test("a message that another thread keeps changing gives no other caller a wrong verdict", async () => {
  const racing = new Uint8Array(new SharedArrayBuffer(4096));
  const writer = new Worker(
    `const { parentPort, workerData } = require("node:worker_threads");
     parentPort.postMessage("started");
     for (let i = 0; ; i++) Atomics.store(workerData, 0, i & 1);`,
    { eval: true, workerData: racing },
  );
  onTestFinished(async () => void (await writer.terminate()));
  await once(writer, "message");
  const { publicKey, sign } = pop.signer(SecretKey.random());
  const [zero, one] = [0, 1].map((first) => new Uint8Array(racing.length).fill(first, 0, 1));
  const [ofZero, ofOne] = [sign(zero), sign(one)];
  for (let round = 0; round < 60; round++) {
    const [, ...verdicts] = await Promise.all([
      pool.verifyAsync(publicKey, racing, ofZero),
      pool.verifyAsync(publicKey, zero, ofZero),
      pool.verifyAsync(publicKey, zero, ofOne),
    ]);
    expect(verdicts).toEqual([true, false]);
  }
});

test.each([1, 5000])("shared memory of %i bytes is copied when the call is made", async (length) => {
  const { publicKey, sign } = pop.signer(SecretKey.random());
  const message = new Uint8Array(new SharedArrayBuffer(length));
  const verdict = pool.verifyAsync(publicKey, message, sign(message));
  message.fill(1);
  expect(await verdict).toBe(true);
});

test("getters that refill one buffer are judged by what each gave", async () => {
  const buffer = new Uint8Array(1);
  const refilling = (byte: number) => ({
    ...good,
    get message() {
      return buffer.fill(byte);
    },
  });
  expect(await pool.findInvalidAsync([refilling(1), refilling(0), refilling(2)])).toEqual([0, 2]);
});

test("each option, limit and field is read once, and the tag is copied", async () => {
  const reads: string[] = [];
  const counted = (name: string, target: object) =>
    new Proxy(target, {
      get(_, property) {
        reads.push(`${name}.${String(property)}`);
        return target[property];
      },
    });
  const dst = new TextEncoder().encode("a tag");
  const { signal } = new AbortController();
  const { publicKey, sign } = pop.withDst(dst).signer(SecretKey.random());
  const opening = createPool(counted("pool", { workers: 1, dst, signal, limits: counted("limits", {}) }));
  dst.fill(0);
  const own = await opening;
  onTestFinished(() => own.close());
  const set = counted("set", { publicKey, message: good.message, signature: sign(good.message) });
  const sets = counted("sets", [set]) as never;
  expect(await own.findInvalidAsync(sets, counted("call", { signal }))).toEqual([]);
  expect(reads).toEqual([...new Set(reads)]);
  expect(reads).toEqual(
    expect.arrayContaining(["pool.dst", "limits.batchSets", "set.message", "call.signal"]),
  );
});

test.each(FIELDS)("%s may be a lying subclass of another realm, and not detached", async (field) => {
  const Lying = runInNewContext(
    "(class extends Uint8Array { get length() { return 7 } slice() { throw 1 } })",
  );
  expect(await amongOthers({ ...good, [field]: new Lying(good[field]) })).toEqual([]);
  const detached = new Uint8Array(good[field]);
  structuredClone(detached, { transfer: [detached.buffer] });
  expect(await amongOthers({ ...good, [field]: detached })).toMatchObject(BAD_ARGUMENT);
});

test.each([
  ["throws", imitation(fail), { message: "the caller's own" }],
  ["gives no bytes", imitation(() => [...good.publicKey]), BAD_ARGUMENT],
  ["gives too few bytes", imitation(() => good.publicKey.subarray(1)), [0]],
  ["gives too many bytes", imitation(() => Uint8Array.of(...good.publicKey, ...other.publicKey)), [0]],
])("a point whose toBytes %s affects its own call alone", async (_, publicKey, outcome) => {
  expect(await amongOthers({ ...good, publicKey })).toMatchObject(outcome);
});

test.each([
  ["an imitation", imitation],
  ["an heir of a real point", (toBytes) => Object.create(key, { toBytes: { value: toBytes } })],
])("%s is read once, when the call is made", async (_, make) => {
  const bytes = good.publicKey.slice();
  const toBytes = vi.fn(() => bytes);
  const verdict = pool.verifyAsync(make(toBytes), good.message, good.signature);
  bytes.fill(0);
  expect([await verdict, toBytes.mock.calls.length]).toEqual([true, 1]);
});

test("a fault in the engine of a caller's point rejects that call alone", async () => {
  const toBytes = vi.spyOn(Object.getPrototypeOf(key), "toBytes").mockImplementation(fail);
  onTestFinished(() => toBytes.mockRestore());
  expect(await amongOthers({ ...good, publicKey: key })).toMatchObject({ message: "the caller's own" });
});

test("hex of the right length can still be bad", async () => {
  const hex = key.toHex();
  const sets = [hex, `${hex.slice(1)}z`, `${hex}00`, `0x${hex.slice(2)}`].map((publicKey) => ({
    ...good,
    publicKey,
  }));
  expect(await pool.findInvalidAsync(sets)).toEqual([1, 2, 3]);
});

test("a call that throws before it is queued keeps no room", async () => {
  const throwing = Object.defineProperty({ ...good }, "signature", { get: fail });
  const signal = homeMadeSignal({ addEventListener: fail });
  for (let i = 0; i < 4; i++) {
    expect(await amongOthers(throwing)).toMatchObject({ message: "the caller's own" });
    expect(await amongOthers(good, { signal })).toMatchObject({ message: "the caller's own" });
    await expect(pool.waitForRoom(1, { signal })).rejects.toThrow("the caller's own");
  }
});

test("a signal that throws when it is let go fails no call", async () => {
  expect(await amongOthers(good, { signal: homeMadeSignal({ removeEventListener: fail }) })).toEqual([]);
});

/** `good`, but `effect` runs while it is being read. */
const readWith = (effect: () => unknown) => ({
  ...good,
  get message() {
    effect();
    return good.message;
  },
});

test("a getter may call the pool", async () => {
  let inner;
  const outer = pool.findInvalidAsync([good, readWith(() => ([inner] = verifyEach(pool, [other])))]);
  expect([await outer, await inner]).toEqual([[], true]);
});

test("a getter that fires the call's signal rejects the call", async () => {
  const controller = new AbortController();
  expect(
    await amongOthers(
      readWith(() => controller.abort("enough")),
      controller,
    ),
  ).toBe("enough");
});

test("a getter that closes the pool gets POOL_CLOSED", async () => {
  const { pool } = await watchedPool({ workers: 1 });
  const options = Object.defineProperty({}, "signal", { get: () => void pool.close() });
  let waiting;
  const set = readWith(() => (waiting = pool.waitForRoom(1, options)));
  const closed = { reason: { code: "POOL_CLOSED" } };
  expect(await Promise.allSettled([pool.findInvalidAsync([set]), waiting])).toMatchObject([closed, closed]);
});

test("a signal that fires while the pool opens leaves no worker running", async () => {
  const controller = new AbortController();
  const workers: Worker[] = [];
  function createWorker() {
    controller.abort("never mind");
    return workers[workers.push(new Worker(script)) - 1];
  }
  await expect(createPool({ workers: 2, signal: controller.signal, createWorker })).rejects.toBe(
    "never mind",
  );
  expect(workers.map(({ threadId }) => threadId)).toEqual([-1]);
});

test("createWorker must be a function", () =>
  expect(createPool({ createWorker: "worker.js" as never })).rejects.toMatchObject(BAD_ARGUMENT));
