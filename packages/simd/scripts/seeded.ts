import { createHash } from "node:crypto";

/** Repeatable randomness for tests. */
export class Seeded {
  readonly #seed: string;
  #draws = 0;

  constructor(seed: string) {
    this.#seed = seed;
  }

  bytes(length: number): Uint8Array {
    const hash = createHash("shake128", { outputLength: length + 1 });
    return new Uint8Array(
      hash
        .update(`${this.#seed} ${this.#draws++}`)
        .digest()
        .subarray(1),
    );
  }

  bigint(bound: bigint): bigint {
    return BigInt(`0x${Buffer.from(this.bytes(64)).toString("hex")}`) % bound;
  }

  below(bound: number): number {
    return Buffer.from(this.bytes(6)).readUIntBE(0, 6) % bound;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }
}
