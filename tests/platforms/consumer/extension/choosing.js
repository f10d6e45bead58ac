import * as auto from "@bls/auto";
import { setBackend } from "@bls/chainsafe/backend";
import bls, { init } from "@bls/chainsafe/switchable";
import * as simd from "@bls/simd";
import { check, settle } from "./outcomes.js";

async function checkChainsafe() {
  await init("herumi");
  const key = bls.SecretKey.fromKeygen();
  const [message, other] = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
  return [message, other].map((each) => key.sign(message).verify(key.toPublicKey(), each));
}

globalThis.checkAll = async () => ({
  auto: await check(auto.load()),
  chainsafe: await settle(checkChainsafe()),
  chainsafeOnSimd: await settle(setBackend(simd.load()).then(checkChainsafe)),
});
