import { load, SecretKey } from "@bls/auto";

export const bls = await load();
const { pop } = bls.minPk;

/** `count` sets over 4 messages, with a signature by the wrong key wherever `isBad` says. */
export function makeSets(count: number, isBad = (_: number) => false) {
  return Array.from({ length: count }, (_, i) => {
    const key = SecretKey.fromBigInt(BigInt(i + 1));
    const message = Uint8Array.of(i % 4);
    const signature = pop.sign(isBad(i) ? SecretKey.random() : key, message).toBytes();
    return { publicKey: pop.publicKey(key).toBytes(), message, signature };
  });
}

export const verifyEach = (pool, sets, options?) =>
  sets.map(({ publicKey, message, signature }) => pool.verifyAsync(publicKey, message, signature, options));
