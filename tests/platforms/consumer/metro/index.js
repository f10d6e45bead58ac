import { load, SecretKey } from "@bls/auto";

globalThis.result = load().then(({ backend, minPk: { pop } }) => {
  const { publicKey, sign } = pop.signer(SecretKey.keyGen(new Uint8Array(32)));
  const signature = sign(Uint8Array.of(1));
  const verdicts = [1, 2].map((byte) => pop.verify(publicKey, Uint8Array.of(byte), signature));
  return JSON.stringify({ name: backend.name, signature: signature.toHex(), verdicts });
});
