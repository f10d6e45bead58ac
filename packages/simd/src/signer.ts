import type { Engine } from "@bls/api";

export interface PassedOver {
  readonly name: "blst";
  readonly reason: string;
}

/** The engine that is given the secret keys, and why it is not a better one. */
export interface Signer {
  readonly engine: Engine<object, object>;
  readonly passedOver: readonly PassedOver[];
}

export function inPlaceOfBlst(engine: Engine<object, object>, cause: string): Signer {
  const reason = `simd signs on ${engine.name}, which is not constant time, because blst cannot load: ${cause}`;
  return { engine, passedOver: [Object.freeze({ name: "blst", reason })] };
}
