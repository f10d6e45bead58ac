/** A bundler's stand-in for `process` is a plain object, and does not count. */
export function isNode(): boolean {
  const { process } = globalThis as { process?: { [Symbol.toStringTag]?: string } };
  return process?.[Symbol.toStringTag] === "process";
}
