import { spawnSync } from "node:child_process";
import { load, SecretKey, setThreads } from "@bls/simd";
import { describe, expect, test, vi } from "vitest";
import { backendOver, entryFor, runnableKernels } from "../scripts/kernels.js";
import { PACKAGE } from "../scripts/sources.js";

const kernels = runnableKernels();

const run = (command: string[]) =>
  spawnSync(command[0], command.slice(1), { cwd: PACKAGE, encoding: "utf8" });

/** Prints the kernel that each of `choices` gives, or its error. */
const loading = (choices: (string | null)[], before = "") => [
  process.execPath,
  "--input-type=module",
  "-e",
  `${before}
  const { load } = await import("@bls/simd");
  for (const kernel of ${JSON.stringify(choices)})
    console.log(await load({ kernel: kernel ?? undefined }).then((bls) => bls.backend.kernel, (error) => error.code + " " + error.message));`,
];

test("the committed constants are what their script writes", () => {
  const check = [process.execPath, "--import", "tsx", "scripts/generate-constants.ts", "--check"];
  expect(run(check)).toMatchObject({ status: 0 });
});

test("load takes the first kernel that runs, and each choice has one instance", async () => {
  expect((await load()).backend.kernel).toBe(kernels[0]);
  for (const kernel of kernels) {
    expect((await load({ kernel })).backend.kernel).toBe(kernel);
    expect(await load({ kernel })).toBe(await load({ kernel }));
  }
});

test.skipIf(!kernels.includes("avx2"))(
  "avx2 leaves to blst only the small work of Ethereum's suite",
  async () => {
    const { backend, minPk } = await load({ kernel: "avx2" });
    const engines = (scheme, count: number, options = {}) => {
      const { publicKey, sign } = scheme.signer(SecretKey.random());
      const sets = Array.from({ length: count }, (_, i) => Uint8Array.of(i)).map((message) => ({
        publicKey,
        message,
        signature: sign(message).toBytes(),
      }));
      return backend.trace(() => expect(scheme.batchVerify(sets, options)).toBe(true));
    };
    expect([engines(minPk.pop, 1), engines(minPk.pop, 2)]).toEqual([["blst"], ["blst"]]);
    for (const found of [
      engines(minPk.pop, 16),
      engines(minPk.pop, 2, { bits: 128 }),
      engines(minPk.basic, 2),
    ])
      expect(found).toEqual(["simd"]);
  },
);

test.each([{ kernel: "neon" }, { kernel: null }, "wasm"])("load refuses %j", async (options) => {
  await expect(load(options as never)).rejects.toMatchObject({ code: "BAD_ARGUMENT" });
});

test.each([0, 1.5, 257, "2"])("setThreads refuses %j", (count) => {
  expect(() => setThreads(count as never)).toThrow(expect.objectContaining({ code: "BAD_ARGUMENT" }));
});

test("a platform with no binary gets wasm", () => {
  const { stdout } = run(
    loading([null, "avx2"], 'Object.defineProperty(process, "arch", { value: "riscv64" });'),
  );
  expect(stdout).toMatch(/^wasm\nBACKEND_UNAVAILABLE .*no binary for \w+-riscv64/);
});

// Valgrind's processor has AVX2, but neither AVX-512 nor SHA, and it stops at the first such instruction.
test.skipIf(!kernels.includes("avx2") || spawnSync("valgrind", ["--version"]).status !== 0)(
  "a processor without IFMA or SHA runs none of them, and gets avx2",
  () => {
    const { stdout } = run(["valgrind", "--tool=none", ...loading(["ifma", null])]);
    expect(stdout).toMatch(/^BACKEND_UNAVAILABLE .*no AVX-512 IFMA\navx2\n$/);
  },
);

test("BLS_REQUIRE_KERNELS turns a kernel that cannot run into a failure", () => {
  vi.stubEnv("BLS_REQUIRE_KERNELS", "wasm,avx2");
  const arch = vi.spyOn(process, "arch", "get").mockReturnValue("riscv64");
  try {
    expect(runnableKernels).toThrow("the avx2 kernel is required, but there is no binary");
  } finally {
    arch.mockRestore();
    vi.unstubAllEnvs();
  }
});

describe("the self-test", () => {
  const ONE = new Uint8Array(577).fill(1, 0, 1).fill(1, 48, 49);

  test.for([
    ["accepts everything", (reply) => reply.set(ONE), "misjudged a known invalid"],
    ["refuses everything", (reply) => reply.fill(1), "refused a known valid"],
    ["writes nothing", (reply) => reply.fill(0), "gave no answer"],
  ])("fails a kernel that %s", async ([, spoil, reason]) => {
    const entry = await entryFor("wasm");
    const spoiled = (request, reply, threads) => {
      entry(request, reply, threads);
      spoil(reply);
    };
    await expect(backendOver("wasm", spoiled)).rejects.toThrow(reason);
  });

  test.skipIf(kernels.length < 2)("passes over a native kernel that fails it", () => {
    const spoil = `const dlopen = process.dlopen;
      process.dlopen = (module, path, ...rest) => {
        dlopen(module, path, ...rest);
        if (path.includes("prebuilds")) module.exports = { call: (_, reply) => reply.fill(1) };
      };`;
    expect(run(loading([null, kernels[0]], spoil)).stdout).toMatch(
      /^wasm\nBACKEND_UNAVAILABLE .*refused a known valid/,
    );
  });

  test.skipIf(kernels.length < 2)("passes over a native kernel that only decodes wrongly", () => {
    const spoil = `const dlopen = process.dlopen, DECODE = 0;
      process.dlopen = (module, path, ...rest) => {
        dlopen(module, path, ...rest);
        const { call } = module.exports;
        if (path.includes("prebuilds")) module.exports = {
          call: (request, reply, threads) => request[0] === DECODE ? reply.fill(1) : call(request, reply, threads),
        };
      };`;
    expect(run(loading([null, kernels[0]], spoil)).stdout).toMatch(
      /^wasm\nBACKEND_UNAVAILABLE .*misjudged a point's subgroup/,
    );
  });

  test("calls the wasm kernel only twice at load", () => {
    const count = `const instantiate = WebAssembly.instantiate;
      WebAssembly.instantiate = async (module) => {
        const { exports } = await instantiate(module);
        return { exports: { ...exports, call: (...args) => (console.log("call"), exports.call(...args)) } };
      };`;
    expect(run(loading(["wasm"], count)).stdout).toBe("call\ncall\nwasm\n");
  });
});
