import { bls, key, minPk, publicKey } from "./command.js";

export const sign = (hex: string) => minPk.pop.sign(key, Buffer.from(hex, "hex")).toHex();
/** The second is signed for another message. */
export const rows = [
  ["aa", "aa"],
  ["bb", "cc"],
  ["dd", "dd"],
].map(([message, signed]) => [publicKey, message, sign(signed)]);
export const records = rows.map(([pubkey, message, signature]) => ({ pubkey, message, signature }));
export const HEADER = ["pubkey", "message", "signature"];

export function batch(content: string | Buffer, ...args: string[]) {
  const { status, stdout } = bls(["batch", "-", "--json", ...args], content);
  return { status, ...JSON.parse(stdout) };
}
