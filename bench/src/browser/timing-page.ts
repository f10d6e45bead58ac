// Runs in Chromium.
import { load as loadMcl } from "@bls/mcl";
import { load as loadNoble } from "@bls/noble";
import { load as loadSimd } from "@bls/simd";
import { ourLibrary } from "../library.js";
import type { BenchOptions } from "../node/options.js";
import { HEADLINE } from "../reach.js";
import { runWorkloads, type WorkloadResult } from "../session.js";
import { portableWorkloads } from "../workloads.js";

export type TimingInput = Pick<BenchOptions, "ids" | "rounds" | "sliceMs" | "maxRunMs">;

export async function main(options: TimingInput, onStep: (step: string) => void): Promise<WorkloadResult[]> {
  const [simd, mcl, noble] = await Promise.all([loadSimd({ kernel: "wasm" }), loadMcl(), loadNoble()]);
  const workloads = portableWorkloads().filter(({ id }) => options.ids.includes(id));
  return runWorkloads(workloads, [simd, mcl, noble].map(ourLibrary), mcl, {
    ...options,
    takesPart: (id, library) => library !== "@bls/noble" || HEADLINE.includes(id),
    onStart: ({ id }, done, total) => onStep(`[${done + 1}/${total}] ${id}`),
  });
}
