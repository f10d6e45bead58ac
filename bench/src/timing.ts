// `pnpm bench:timing [--samples 2000] [--backend mcl]`: does the time of signing tell a fixed key from random ones?
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { type Bls, createBls, type Engine, GROUP_ORDER, SecretKey } from "@bls/api";
import { createEngine as createBlstEngine } from "@bls/blst/engine";
import { formatTable } from "@bls/harness";
import { createEngine as createMclEngine } from "@bls/mcl/engine";
import { createEngine as createNobleEngine } from "@bls/noble/engine";
import { showProgress } from "./node/terminal.js";
import { withoutBlinding } from "./timing/unblinded.js";
import { largestT } from "./timing/welch.js";

/** dudect's threshold: past it, the two classes differ. */
const LEAK_FROM = 4.5;
const WARM_UP = 50;
const MESSAGE = new Uint8Array(32);

const KEYS = { "1": 1n, "r-1": GROUP_ORDER - 1n, sparse: (1n << 254n) + (1n << 128n) + 1n };
const ENGINES: Record<string, () => Engine | Promise<Engine>> = {
  blst: createBlstEngine,
  mcl: createMclEngine,
  noble: createNobleEngine,
};
const OPERATIONS: Record<string, (bls: Bls, key: SecretKey) => unknown> = {
  sign: (bls, key) => bls.minPk.pop.sign(key, MESSAGE),
  "public key": (bls, key) => bls.minPk.publicKey(key),
};

const { values } = parseArgs({
  options: {
    samples: { type: "string", default: "2000" },
    backend: { type: "string", multiple: true, default: Object.keys(ENGINES) },
  },
});
const samples = Number(values.samples);
if (!Number.isInteger(samples) || samples < 100 || !values.backend.every((name) => name in ENGINES)) {
  console.error(`--samples takes 100 or more, and --backend one of ${Object.keys(ENGINES).join(", ")}`);
  process.exit(2);
}

/** The classes come in random order, and every key is an object of its own, made off the clock. */
function measure(operate: (key: SecretKey) => unknown, fixed: bigint): number {
  const trials = Array.from({ length: WARM_UP + samples }, () => {
    const isFixed = randomInt(2) === 0;
    const bytes = [SecretKey.random().toBytes(), SecretKey.fromBigInt(fixed).toBytes()];
    return { isFixed, key: SecretKey.decode(bytes[Number(isFixed)] as Uint8Array) };
  });
  const times = trials.map(({ key }) => {
    const start = performance.now();
    operate(key);
    return performance.now() - start;
  });
  const ofClass = (isFixed: boolean): number[] =>
    times.filter((_, i) => i >= WARM_UP && trials[i]?.isFixed === isFixed);
  return largestT(ofClass(true), ofClass(false));
}

const rows: string[][] = [];
let leaks = 0;
for (const name of values.backend) {
  const engine = await (ENGINES[name] as () => Promise<Engine>)();
  const backends: [string, Bls][] = [[name === "blst" ? "native" : "on", createBls(engine)]];
  if (name !== "blst") backends.push(["off", withoutBlinding(engine)]);
  for (const [operation, operate] of Object.entries(OPERATIONS)) {
    for (const [blinding, bls] of backends) {
      showProgress(`${name}, ${operation}, blinding ${blinding}`);
      const ts = Object.values(KEYS).map((fixed) => measure((key) => operate(bls, key), fixed));
      if (blinding !== "off") leaks += ts.filter((t) => t >= LEAK_FROM).length;
      rows.push([name, operation, blinding, ...ts.map((t) => t.toFixed(1))]);
    }
  }
}
showProgress("");
console.log(
  formatTable(["backend", "operation", "blinding", ...Object.keys(KEYS).map((key) => `key ${key}`)], rows),
);
console.log(
  `\nEach figure is the largest |t| over ${samples} samples. From ${LEAK_FROM}, the time shows the key.`,
);
process.exitCode = leaks === 0 ? 0 : 1;
