import * as auto from "@bls/auto";
import { setBackend } from "@bls/chainsafe/backend";
import bls, { init } from "@bls/chainsafe/switchable";
import { runConformance } from "@bls/conformance";
import * as mcl from "@bls/mcl";
import * as noble from "@bls/noble";
import * as simd from "@bls/simd";
import { KNOWN_ANSWERS } from "../checks.js";

const settle = (promise) => promise.catch(({ code, message }) => ({ code, message }));

async function check({ load }, options) {
  const loaded = await load(options);
  return (await runConformance(loaded, { filter: KNOWN_ANSWERS })).ok && loaded.backend.name;
}

async function checkChainsafe() {
  await init("herumi");
  const key = bls.SecretKey.fromKeygen();
  const [message, other] = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
  return [message, other].map((each) => key.sign(message).verify(key.toPublicKey(), each));
}

globalThis.checkAll = async () => ({
  simd: await settle(check(simd)),
  mcl: await settle(check(mcl)),
  noble: await settle(check(noble)),
  auto: await settle(check(auto)),
  autoOnSimd: await settle(check(auto, { backend: "simd" })),
  chainsafe: await settle(checkChainsafe()),
  chainsafeOnSimd: await settle(setBackend(simd.load()).then(checkChainsafe)),
});
