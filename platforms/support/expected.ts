import { expect } from "vitest";

/** What `checkBackends` gives when exactly these backends load, the default one first. */
export function backendsPassing(...names: string[]) {
  const passed = names.map((name) => expect.stringMatching(new RegExp(`^${name}: 1\\d\\d passed, 0 failed`)));
  return { chosen: names[0], reports: passed, keysWork: true };
}

export const POOL_VERDICTS = [true, false, true];
