// Runs the conformance suite on one backend, up to the first failure. This starts far sooner than vitest.
import { runConformance } from "../../../conformance/dist/index.js";
import { noteFinish, noteStart, wantedTests } from "./journal.js";

const [backend = "", filter = ""] = process.argv.slice(2);
const file = `conformance on ${backend}`;

/** Imports what it needs, and gives the step that a mutant can make fail. */
async function loader() {
  if (backend === "blst") return (await import("../../../packages/blst/dist/index.js")).load;
  if (backend === "mcl") return (await import("../../../packages/mcl/dist/index.js")).load;
  const { compile } = await import("../../../packages/simd/scripts/compile.js");
  const { backendOver, loadAddon } = await import("../../../packages/simd/scripts/kernels.js");
  if (backend === "avx2") return () => backendOver("avx2");
  const entry = loadAddon(await compile("plain"));
  return () => backendOver("plain", entry);
}

async function step<Result>(name: string, run: () => Promise<Result>): Promise<Result> {
  noteStart({ file, name });
  const result = await run().catch((error: Error) => {
    noteFinish({ file, name }, error.message);
    process.exit(1);
  });
  noteFinish({ file, name });
  return result;
}

const LOADING = "loading, with its self-test";
const bls = await step(LOADING, await loader());
const peers = [async () => (await import("../../../packages/mcl/dist/index.js")).load()];

async function runCase(name: string): Promise<void> {
  const exactly = new RegExp(`^${name.replace(/[^\w ]/g, "\\$&")}$`);
  const [result] = (
    await runConformance(bls, { filter: exactly, runs: 2, peers: /interop/.test(name) ? peers : [] })
  ).cases;
  if (result?.status === "failed") throw new Error(result.detail);
}

async function allCases(): Promise<{ name: string }[]> {
  const { selectCases } = await import("../../../conformance/src/suite.js");
  return selectCases(new RegExp(filter)).filter(({ needs }) => needs !== "vectors");
}

for (const { name } of wantedTests ?? (await allCases())) {
  if (name !== LOADING) await step(name, () => runCase(name));
}
