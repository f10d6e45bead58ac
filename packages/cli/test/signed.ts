import { bls, file, key, keyHex, minPk, publicKey } from "./command.js";

export const signText = (scheme, text: string | Buffer) => scheme.sign(key, Buffer.from(text)).toHex();
export const hello = signText(minPk.pop, "hello");
export const verify = (signature: string, args: string[], signer = publicKey) =>
  bls(["verify", "--pubkey", signer, "--signature", signature, ...args]);
export const keyFile = ["--key-file", file(keyHex)];
export const text = ["--text", "hello"];
