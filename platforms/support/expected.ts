import { expect } from "vitest";

const passing = (name: string) => expect.stringMatching(new RegExp(`^${name}: 1\\d\\d passed, 0 failed`));

/** What `checkBackends` gives when exactly these backends load, the default one first. */
export function backendsPassing(...names: string[]) {
  return { chosen: names[0], reports: names.map(passing), keysWork: true };
}

/** What `checkKernels` gives when these kernels pass, the default one first. */
export function kernelsPassing(names: readonly string[], signer: string) {
  return {
    kernel: names[0],
    signer,
    kernels: Object.fromEntries(names.map((name) => [name, passing("simd")])),
  };
}

export const POOL_VERDICTS = [true, false, true];
