// Uses every portable package, for runtimes without TextEncoder and TextDecoder.
import { load } from "@bls/auto";
import { runConformance } from "@bls/conformance";
import * as keys from "@bls/keys";
import * as threshold from "@bls/threshold";
import { checkKeys, KNOWN_ANSWERS } from "./checks.js";

export async function checkBackend(backend) {
  return (await runConformance(await load({ backend }), { filter: KNOWN_ANSWERS })).ok;
}

export const seedOf = (mnemonic, passphrase) => Array.from(keys.seedFromMnemonic(mnemonic, { passphrase }));

export const checkKeystoreAndShares = async () => checkKeys({ keys, threshold }, await load());
