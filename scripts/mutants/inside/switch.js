// TypeScript's side of the switch between mutants. The copy of @bls/api imports it.
import { openSync, writeSync } from "node:fs";

const { BLS_MUTANT, BLS_MUTANTS_REACHED = "" } = process.env;
const chosen = Number(BLS_MUTANT);
const reached = openSync(BLS_MUTANTS_REACHED, "r+");
const YES = Uint8Array.of(1);

/** @type {(id: number) => boolean} */
export function isMutant(id) {
  writeSync(reached, YES, 0, 1, id);
  return id === chosen;
}

/** @type {<T>(id: number, original: T, broken: T) => T} */
export const chooseMutant = (id, original, broken) =>
  original !== broken && isMutant(id) ? broken : original;
