import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { createBls, SecretKey } from "@bls/api";
import { setThreads } from "@bls/simd";
import { describe, expect, test } from "vitest";
import { PACKAGE } from "../scripts/compile.js";
import { kernelFor, runnableLanes } from "../scripts/lanes.js";
import { createEngine } from "../src/engine.js";

const [lanes] = runnableLanes();

function runScript(name: string, args: string[], env = {}) {
  const options = { encoding: "utf8", env: { ...process.env, ...env } } as const;
  return spawnSync(process.execPath, ["--import", "tsx", join(PACKAGE, "scripts", name), ...args], options);
}

test("the committed constants are what their script writes", () => {
  expect(runScript("generate-constants.ts", ["--check"])).toMatchObject({ status: 0 });
});

test("without a compiler the build says so and succeeds, but packing fails", () => {
  const skipped = { stderr: expect.stringContaining("@bls/simd was skipped") };
  expect(runScript("build.ts", [], { CXX: "no-such-compiler" })).toMatchObject({ status: 0, ...skipped });
  expect(runScript("build.ts", ["--required"], { CXX: "no-such-compiler" })).toMatchObject({
    status: 1,
    ...skipped,
  });
});

test("a platform with no binary is BACKEND_UNAVAILABLE", () => {
  const script = `
    Object.defineProperty(process, "arch", { value: "riscv64" });
    require("@bls/simd").load().catch((error) => console.log(error.code, error.message));`;
  const { stdout } = spawnSync(process.execPath, ["-e", script], { cwd: PACKAGE, encoding: "utf8" });
  expect(stdout).toMatch(/^BACKEND_UNAVAILABLE .*no binary for \w+-riscv64/);
});

// Valgrind's processor has no AVX-512, and it stops at the first such instruction.
test.skipIf(lanes !== "ifma" || spawnSync("valgrind", ["--version"]).status !== 0)(
  "a processor without IFMA is BACKEND_UNAVAILABLE, and runs none of it",
  () => {
    const script = 'require("@bls/simd").load().catch((error) => console.log(error.code, error.message))';
    const { stdout } = spawnSync("valgrind", ["--tool=none", process.execPath, "-e", script], {
      cwd: PACKAGE,
      encoding: "utf8",
    });
    expect(stdout).toMatch(/^BACKEND_UNAVAILABLE .*no AVX-512 IFMA/);
  },
);

test.each([0, 1.5, 257, "2"])("setThreads refuses %j", (count) => {
  expect(() => setThreads(count as never)).toThrow(expect.objectContaining({ code: "BAD_ARGUMENT" }));
});

describe.skipIf(!lanes)("the kernel", () => {
  async function watched() {
    const kernel = kernelFor(lanes);
    const calls = [];
    const watch =
      (entry) =>
      (...args) =>
        calls.push(args) && kernel[entry](...args);
    return {
      kernel,
      calls,
      bls: createBls(await createEngine({ verify: watch("verify"), decode: watch("decode") })),
    };
  }
  const key = SecretKey.random();
  const message = Uint8Array.of(1);

  test("never runs for a secret key, and runs once for a batch", async () => {
    const { bls, calls } = await watched();
    expect(bls.backend.trace(() => bls.minPk.pop.signer(key).sign(message))).toEqual(["blst"]);
    for (const { pop, aug } of [bls.minPk, bls.minSig]) {
      const sets = Array.from({ length: 20 }, (_, i) => Uint8Array.of(i)).map((bytes) => ({
        publicKey: aug.publicKey(key).toBytes(),
        message: bytes,
        signature: aug.sign(key, bytes).toBytes(),
      }));
      const proof = pop.popProve(key);
      pop.sign(key, message);
      expect(calls).toEqual([]);
      expect(bls.backend.trace(() => expect(aug.batchVerify(sets)).toBe(true))).toEqual(["simd"]);
      expect(pop.popVerify(sets[0].publicKey, proof)).toBe(true);
      expect(calls.splice(0)).toHaveLength(2);
    }
  });

  test("skips a subgroup check only when told to, whatever the point's format", async () => {
    const { bls, calls, kernel } = await watched();
    const { pop, Public } = bls.minPk;
    // No pairing can see a part of order 3.
    const tainted = Public.sum([pop.publicKey(key), Public.decodeUnchecked("80".padEnd(96, "0"))]);
    expect(pop.verify(tainted, message, pop.sign(key, message))).toBe(true);
    expect(kernel.verify(...calls[0].with(11, Uint8Array.of(0)))).toBe(false);
  });

  test("throws, and gives no verdict, for inconsistent arguments", async () => {
    const { bls, calls, kernel } = await watched();
    const { publicKey, sign } = bls.minPk.pop.signer(key);
    bls.minPk.pop.batchVerify([0, 1].map(() => ({ publicKey, message, signature: sign(message) })));
    const [good] = calls;
    expect(kernel.verify(...good)).toBe(true);
    for (const [position, value, reason] of [
      [1, new Uint8Array(256), "tag"],
      [2, good[2].subarray(1), "list of points"],
      [3, good[3].subarray(192), "trust"],
      [9, good[9].subarray(8), "weights"],
      [4, new Uint8Array(new SharedArrayBuffer(1)), "bad arguments"],
      [5, Uint32Array.of(2), "message ends"],
      [6, Uint32Array.of(0, 1), "bad sets"],
      [8, Uint32Array.of(1), "group ends"],
      [8, Uint32Array.of(0, 2), "bad group"],
      [9, new Uint8Array(), "needs weights"],
      [9, new Uint8Array(16).fill(1, 8), "weight is zero"],
      [10, 0, "threads"],
      [12, new Uint8Array(1), "trust"],
    ]) {
      expect(() => kernel.verify(...good.with(position, value))).toThrow(reason);
    }
  });
});
