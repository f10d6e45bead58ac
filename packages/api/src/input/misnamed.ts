import { BlsError } from "../base/errors.js";

/**
 * Unknown options are ignored, but not one that is plainly meant as `wanted` where leaving that out
 * gives another key. `lookalikes` sees each name in lower case, with its letters alone.
 */
export function refuseMisnamed(options: object, wanted: string, lookalikes: RegExp): void {
  for (const name in options) {
    if (name === wanted || !lookalikes.test(name.toLowerCase().replace(/[^a-z]/g, ""))) continue;
    if (!Reflect.get(options, name)) continue;
    throw new BlsError("BAD_ARGUMENT", `there is no option ${name}: it is called ${wanted}`);
  }
}
