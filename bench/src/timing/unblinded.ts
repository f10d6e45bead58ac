import { type Bls, createBls, type Engine } from "@bls/api";

/** The control: a backend that hands the engine the key itself, by the paths meant for constant-time code. */
export function withoutBlinding<G1, G2, Lines>(engine: Engine<G1, G2, Lines>): Bls {
  const { G1, G2 } = engine;
  return createBls({
    ...engine,
    G1: { ...G1, derivePublicKey: (secret) => G1.multiplySecret(G1.generator, secret) },
    fastPaths: {
      minPk: (dst) => ({ sign: (secret, message) => G2.multiplySecret(G2.hash(message, dst), secret) }),
    },
  });
}
