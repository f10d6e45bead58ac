// How this package sees an engine. It never looks inside the engine's values, but it keeps them apart.
import type { GroupName } from "../base/types.js";
import type { Engine, EngineGroup, FastPaths } from "./types.js";

declare const kind: unique symbol;

/** An engine's point of the group G. */
export interface Value<G extends GroupName> {
  readonly [kind]: G;
}

/** An engine's precomputed Miller lines. */
export interface Lines {
  readonly [kind]: "lines";
}

export type TypedEngine = Engine<Value<"G1">, Value<"G2">, Lines>;
export type TypedGroup<G extends GroupName> = EngineGroup<Value<G>>;
export type TypedFastPaths<P extends GroupName, S extends GroupName> = FastPaths<Value<P>, Value<S>>;
