import { BlsError } from "../base/errors.js";

/** Can at most `edits` insertions, deletions and changes turn a into b? */
function isNear(a: string, b: string, edits: number): boolean {
  if (a === "" || b === "") return a.length + b.length <= edits;
  const [restOfA, restOfB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isNear(restOfA, restOfB, edits);
  if (edits === 0) return false;
  return (
    isNear(restOfA, b, edits - 1) || isNear(a, restOfB, edits - 1) || isNear(restOfA, restOfB, edits - 1)
  );
}

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");

/**
 * Unknown options are ignored. But where leaving `wanted` out gives another key or skips a check, this
 * refuses an option that is plainly meant as it: by its name or an alias, in any case, or with a slip.
 */
export function refuseMisnamed(options: object, wanted: string, aliases: readonly string[] = []): void {
  const meanings = [wanted, ...aliases].map(lettersOf);
  // The aliases too, since a class's getters are not among its keys.
  for (const name of new Set([...Object.keys(options), ...aliases])) {
    const letters = lettersOf(name);
    const isMeant = meanings.some((meaning) =>
      isNear(letters.slice(0, 64), meaning, meaning.length < 8 ? 0 : 2),
    );
    if (name !== wanted && isMeant && Reflect.get(options, name))
      throw new BlsError("BAD_ARGUMENT", `there is no option ${name}: it is called ${wanted}`);
  }
}
