import type { Bls, Point } from "@bls/api";

interface Shared {
  /** The backend that computes now. */
  bls?: Bls;
  /** The last choice, while it is still loading. */
  pending?: Promise<void> | undefined;
  /** Points that have had no subgroup check yet. */
  readonly unchecked: WeakSet<Point>;
}

const KEY: unique symbol = Symbol.for("@bls/chainsafe shared 1");

/** Global, because an alias or an override installs further copies of this package, and they must agree. */
export function shared(): Shared {
  const home = globalThis as { [KEY]?: Shared };
  home[KEY] ??= { unchecked: new WeakSet() };
  return home[KEY];
}
