// Takes an addon built from native/host-probe.cc. It is a plain program, so that any runtime on any system can run it.
import assert from "node:assert/strict";
import { createRequire } from "node:module";

const { call } = createRequire(import.meta.url)(process.argv[2]);

const [WORK, COUNT, KEEP_REGISTERS, ASK_TOO_MUCH, REFUSE_LOCAL] = [0, 1, 2, 3, 4];
const [ON_CALLER, ON_HELPERS, AFTERWARDS] = [1, 2, 4];
const THREADS = 3;
/** Two for the call, and two for each task. */
const BLOCKS = 2 + 2 * THREADS;

const requestOf = (...numbers) => new Uint8Array(Int32Array.from({ ...numbers, length: 4 }).buffer);

/** Gives the reason for the failure, or what the system granted. Nothing may be held after either. */
function work({ blocks = BLOCKS, helpers = THREADS, failing = 0 } = {}) {
  const marks = new Uint8Array(THREADS);
  let reason;
  try {
    call(requestOf(WORK, blocks, helpers, failing), marks, THREADS);
  } catch (error) {
    assert.equal(error.code, "ERR_BLS_KERNEL");
    reason = error.message;
  }
  assert.deepEqual([...marks], new Array(THREADS).fill(reason ? 0 : 1));
  const counts = new Int32Array(4);
  call(requestOf(COUNT), new Uint8Array(counts.buffer), 1);
  assert.deepEqual({ blocks: counts[2], helpers: counts[3] }, { blocks: 0, helpers: 0 }, "a leak");
  return reason ?? { blocks: counts[0], helpers: counts[1] };
}

function expectFailure(faults, reason) {
  assert.match(work(faults), reason);
  assert.deepEqual(work(), { blocks: BLOCKS, helpers: THREADS - 1 });
}

// The probe can refuse a thread its local pointer only on Linux.
for (const operation of process.platform === "linux" ? [ASK_TOO_MUCH, REFUSE_LOCAL] : [ASK_TOO_MUCH])
  assert.throws(() => call(requestOf(operation), new Uint8Array(1), 1), { message: "out of memory" });
expectFailure({ failing: ON_CALLER }, /the caller failed/);
expectFailure({ failing: ON_HELPERS }, /a helper failed/);
expectFailure({ failing: ON_CALLER | ON_HELPERS }, /(the caller|a helper) failed/);
expectFailure({ failing: AFTERWARDS }, /it failed afterwards/);
for (let blocks = 0; blocks < BLOCKS; blocks++) expectFailure({ blocks }, /out of memory/);
for (let helpers = 0; helpers < THREADS; helpers++)
  assert.deepEqual(work({ helpers }), { blocks: BLOCKS, helpers });
expectFailure({ helpers: 1, failing: ON_HELPERS }, /a helper failed/);
call(requestOf(KEEP_REGISTERS), new Uint8Array(1), 1);

console.log("The host survived every fault.");
