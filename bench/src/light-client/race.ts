// The part that runs both in Node and in the page.
import type { Bls } from "@bls/api";
import { load } from "@bls/auto";
import { setBackend } from "@bls/chainsafe/backend";
import type { Chain } from "./job.js";

type Job = typeof import("./job.js");

export interface RaceInput {
  readonly chain: Chain;
  readonly rounds: number;
  /** Where the job is, bundled over each library. */
  readonly urls: { readonly original: string; readonly ours: string };
}

export interface Lap {
  readonly name: string;
  /** The milliseconds of each round. */
  readonly times: number[];
}

function nameOf({ backend }: Bls): string {
  return `@bls/chainsafe on ${[backend.name, backend.kernel].join(" ").trim()}`;
}

/** The original comes first. The contenders take turns, so that a noisy moment falls on all of them. */
export async function main(
  { chain, rounds, urls }: RaceInput,
  onStep: (step: string) => void,
): Promise<Lap[]> {
  const original: Job & { implementation: string } = await import(urls.original);
  const ours: Job = await import(urls.ours);
  const backends = [await load(), await load({ backend: "simd" })];
  const entries = [
    { name: `@chainsafe/bls ${original.implementation}`, job: original, bls: undefined },
    ...backends.map((bls) => ({ name: nameOf(bls), job: ours, bls })),
  ].map((entry) => ({ ...entry, times: [] as number[] }));

  for (const { name, job, bls } of entries) {
    onStep(`checking ${name}`);
    if (bls) await setBackend(bls);
    let refusal = "";
    const work = (): void => {
      refusal = job.refusalOf(job.withWrongSignature(chain));
    };
    if (!bls) work();
    else if (bls.backend.trace(work).length === 0) throw new Error(`${name} did not compute`);
    if (refusal !== "Invalid aggregate signature")
      throw new Error(`${name}, on a changed update: ${refusal}`);
  }

  for (let round = 0; round < rounds; round++) {
    onStep(`round ${round + 1} of ${rounds}`);
    for (const { name, job, bls, times } of round % 2 === 0 ? entries : [...entries].reverse()) {
      if (bls) await setBackend(bls);
      // Native objects are freed only between turns of the event loop.
      await new Promise((resume) => setTimeout(resume));
      const start = performance.now();
      const slot = job.follow(chain);
      times.push(performance.now() - start);
      if (slot !== job.lastFinalSlot(chain)) throw new Error(`${name} gave a wrong answer`);
    }
  }
  return entries.map(({ name, times }) => ({ name, times }));
}
