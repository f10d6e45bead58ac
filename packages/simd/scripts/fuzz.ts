// `pnpm fuzz [--calls 50000] [--seed text]`: calls the addon with mutated arguments, under
// AddressSanitizer and UBSan. Each call must give a boolean or the addon's own error.
import { execFileSync, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { createBls, SecretKey, type Variant } from "@bls/api";
import { createEngine } from "../src/engine.js";
import type { Kernel } from "../src/kernel.js";
import { COMPILER, compile, compilerTrouble } from "./compile.js";
import { runnableLanes } from "./lanes.js";
import { Seeded } from "./seeded.js";

type Call = [entry: keyof Kernel, args: unknown[]];

const { values } = parseArgs({
  options: {
    calls: { type: "string", default: "50000" },
    seed: { type: "string", default: crypto.randomUUID() },
    addon: { type: "string" },
  },
});
const random = new Seeded(values.seed);

/** The arguments of real calls, in every shape. */
async function recordCalls(kernel: Kernel): Promise<Call[]> {
  const calls: Call[] = [];
  const recording =
    (entry: keyof Kernel) =>
    (...args: unknown[]) => {
      calls.push([entry, structuredClone(args)]);
      return Reflect.apply(kernel[entry], undefined, args);
    };
  const bls = createBls(await createEngine({ verify: recording("verify"), decode: recording("decode") }));
  for (const { pop } of [bls.minPk, bls.minSig] as Variant[]) {
    for (const [size, signers, messages] of [
      [1, 1, 1],
      [3, 3, 3],
      [9, 9, 9],
      [17, 17, 2],
      [10, 1, 10],
    ] as const) {
      const sets = Array.from({ length: size }, (_, i) => {
        const { publicKey, sign } = pop.signer(SecretKey.fromBigInt(BigInt(2 + (i % signers))));
        const message = new Uint8Array(40 * (i % messages));
        return {
          publicKey: i % 2 ? publicKey : publicKey.toBytes(),
          message,
          signature: sign(message).toBytes(),
        };
      });
      const sum = pop.aggregate(sets.map((set) => set.signature));
      const together = pop.aggregateVerify(
        sets.map((set) => set.publicKey),
        sets.map((set) => set.message),
        sum,
      );
      if (!together || !pop.batchVerify(sets, { bits: size % 2 ? 64 : 128 }))
        throw new Error("a valid batch was refused");
    }
  }
  return calls;
}

function mutateArray(array: Uint8Array | Uint32Array): unknown {
  const Type = array instanceof Uint8Array ? Uint8Array : Uint32Array;
  const resized = (length: number) =>
    new Type(Math.max(0, length)).map((_, i) => array[i % array.length] ?? 0);
  const edited = (change: (old: number) => number) => {
    const at = random.below(array.length || 1);
    return resized(array.length).map((old, i) => (i === at ? change(old) : old));
  };
  const detached = () => {
    const copy = resized(array.length);
    structuredClone(copy, { transfer: [copy.buffer] });
    return copy;
  };
  return random.pick<() => unknown>([
    () => edited((old) => old + random.pick([-1, 1])),
    () => edited((old) => old ^ (1 << random.below(8))),
    () => edited(() => random.pick([0, 8, array.length, 2 ** 31, 2 ** 32 - 1])),
    () => resized(array.length + random.pick([-1, 1]) * random.pick([1, 8, 16, 96, 192])),
    () => resized(random.pick([0, 1, 255, 256, 2 * array.length])),
    () => resized(array.length).fill(random.pick([0, 0xff, 0x80])),
    () => resized(array.length).reverse(),
    () => new Uint8Array(new SharedArrayBuffer(array.length)),
    detached,
  ])();
}

function mutateArgument(value: unknown, calls: readonly Call[], position: number): unknown {
  if (random.below(12) === 0)
    return random.pick([undefined, null, "00", 1, true, [], {}, new Float64Array(4), new ArrayBuffer(8)]);
  if (random.below(6) === 0) return structuredClone(random.pick(calls)[1][position]);
  if (value instanceof Uint8Array || value instanceof Uint32Array) return mutateArray(value);
  return typeof value === "boolean" ? !value : random.pick([0, -1, 1, 3, 256, 257, 2 ** 32, Number.NaN]);
}

async function fuzz(kernel: Kernel): Promise<void> {
  const calls = await recordCalls(kernel);
  const outcomes: Record<string, number> = {};
  for (let done = 0; done < Number(values.calls); done++) {
    const [entry, original] = random.pick(calls);
    const args = structuredClone(original);
    for (let left = random.pick([1, 1, 2, 4]); left > 0; left--) {
      const position = random.below(args.length);
      args[position] = mutateArgument(args[position], calls, position);
    }
    if (random.below(100) === 0) args.pop();
    let outcome: string;
    try {
      outcome = `${entry}: ${Reflect.apply(kernel[entry], undefined, args) ?? "done"}`;
    } catch (error) {
      if ((error as { code?: unknown }).code !== "ERR_BLS_KERNEL") throw error;
      outcome = (error as Error).message;
    }
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }
  console.log(JSON.stringify({ seed: values.seed, outcomes }, null, 2));
}

if (values.addon) {
  await fuzz(createRequire(import.meta.url)(values.addon));
} else {
  const [lanes] = runnableLanes();
  if (!lanes) throw new Error(compilerTrouble());
  // The sanitizer's runtime must be in the process before anything else, so start again with it.
  const runtime = (name: string): string =>
    execFileSync(COMPILER, [`-print-file-name=${name}`], { encoding: "utf8" }).trim();
  const env = {
    ...process.env,
    LD_PRELOAD: `${runtime("libasan.so")} ${runtime("libstdc++.so")}`,
    ASAN_OPTIONS: "detect_leaks=0",
  };
  const options = [
    `--addon=${compile({ lanes, sanitize: true })}`,
    `--calls=${values.calls}`,
    `--seed=${values.seed}`,
  ];
  const { status } = spawnSync(
    process.execPath,
    [...process.execArgv, process.argv[1] as string, ...options],
    { env, stdio: "inherit" },
  );
  if (status !== 0) console.error(`the fuzzer failed with seed ${values.seed}`);
  process.exitCode = status ?? 1;
}
