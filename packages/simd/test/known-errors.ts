// Batches whose pairing is known beforehand. If signature i is off by d_i G, the kernel must answer
// e(G, G) to the power -Σ w_i d_i. A verdict shows one bit of that, and the pairing shows every weight.
import { load as loadMcl } from "@bls/mcl";
import { expect } from "vitest";
import { Seeded } from "../scripts/seeded.js";

const mcl = await loadMcl();

/** The signer and the message of set i. */
export const SHAPES = {
  "distinct messages": (i: number) => [i, i],
  "one message": (i: number) => [i, 0],
  "one signer": (i: number) => [0, i],
  "groups of 1, 3, 5 and so on, by message and by signer in turn"(i: number) {
    const root = Math.floor(Math.sqrt(i));
    return root % 2 ? [i, root * root] : [root * root, i];
  },
};

export const toBigInt = (bytes: Uint8Array) => BigInt(`0x${Buffer.from(bytes).toString("hex")}`);

/** The form in which the kernel trusts a point. */
export const trusted = (point) => Buffer.from(point.toBytes("uncompressed")).toString("latin1");

/** Signer k has the secret key k + 2. */
export function setsWithErrors(variant: string, shape, count: number) {
  const { pop, Public, Signature } = mcl[variant];
  const random = new Seeded(`errors ${variant}`);
  return Array.from({ length: count }, (_, i) => {
    const [signer, index] = shape(i);
    const [secret, error] = [BigInt(signer + 2), 1n + random.bigint(2n ** 32n)];
    const message = Uint8Array.of(index, index >> 8);
    const signature = Signature.msm([Signature.hash(message, pop.dst), Signature.generator], [secret, error]);
    return { signer, index, error, message, signature, publicKey: Public.multiply(Public.generator, secret) };
  });
}

/** Neighbours that share a signer or a message are a group. With no `weights`, each set is one. */
export function batchOf(variant: string, sets, weights?: Uint8Array[], recordOf = trusted) {
  const keys = new Map(sets.map((set) => [set.signer, set.publicKey]));
  const messages = new Map(sets.map((set) => [set.index, set.message]));
  const placesIn = (map) => new Map([...map.keys()].map((id, place) => [id, place]));
  const [keyPlaces, messagePlaces] = [keys, messages].map(placesIn);
  const joinsNext = (i: number) =>
    weights && ["signer", "index"].some((side) => sets[i][side] === sets[i + 1]?.[side]);
  const signatures = sets.map((set) => set.signature);
  return {
    dst: Buffer.from(mcl[variant].pop.dst),
    keys: [...keys.values()].map(recordOf),
    signatures: (weights ? signatures : [mcl[variant].Signature.sum(signatures)]).map(recordOf),
    messages: [...messages.values()],
    setKeys: sets.map((set) => keyPlaces.get(set.signer)),
    setMessages: sets.map((set) => messagePlaces.get(set.index)),
    groupEnds: sets.flatMap((_, i) => (joinsNext(i) ? [] : [i + 1])),
    weights: weights && { size: weights[0].length, bytes: Buffer.concat(weights) },
  };
}

/** e(G, G) to this power, by mcl. */
export function pairingPower(exponent: bigint): Uint8Array {
  const { Public: G1, Signature: G2 } = mcl.minPk;
  return mcl.minPk.pairing(G1.multiply(G1.generator, exponent), G2.generator).toBytes();
}

export const keyDegreeOf = (variant: string) => (variant === "minPk" ? 1 : 2);

/** With no `weights`, the sets are an aggregate. */
export function expectKnownPairing(kernel, variant: string, sets, weights?: Uint8Array[], recordOf?) {
  const total = sets.reduce((sum, { error }, i) => sum + error * (weights ? toBigInt(weights[i]) : 1n), 0n);
  expect(
    kernel.verify(keyDegreeOf(variant), batchOf(variant, sets, weights, recordOf)),
    `${sets.length} sets, with weights of ${weights?.[0].length ?? 0} bytes`,
  ).toEqual(pairingPower(-total));
}
