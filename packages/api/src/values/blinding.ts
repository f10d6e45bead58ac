import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { secureRandom } from "../base/random.js";
import { utf8ToBytes } from "../base/text.js";
import type { EngineGroup } from "../engine/types.js";
import { inRange, SCALAR_BYTES, subtract } from "./scalar-bytes.js";

let draws = 0;

/** Some runtimes have no source, workerd refuses one outside a request, and hardened ones refuse the clock too. */
function entropy(): Uint8Array {
  for (const source of [
    () => secureRandom(SCALAR_BYTES),
    () => utf8ToBytes(`${Date.now()} ${Math.random()}`),
  ]) {
    try {
      return source();
    } catch {
      // Signing must work without it.
    }
  }
  return new Uint8Array();
}

/**
 * 255 bits that nobody without the key can predict. They are keyed by it, so where there is no
 * source of randomness the rest need only differ from call to call. The count starts again in each
 * process, so the point goes in too.
 */
function drawShare(secret: Uint8Array, point: Uint8Array): Uint8Array {
  const share = hmac
    .create(sha256, secret)
    .update(utf8ToBytes(`@bls/api blinding ${draws++} `))
    .update(point)
    .update(entropy())
    .digest();
  share[0] = (share[0] as number) & 0x7f;
  return share;
}

/**
 * `secret` times a point of the subgroup.
 *
 * SECURITY: an engine's time depends on the scalar, and repeated timings of one key would show it. So
 * the engine gets a and key - a for a fresh a, each of which is uniform whatever the key is.
 */
export function multiplyBlinded<T>(group: EngineGroup<T>, point: T, secret: Uint8Array): T {
  for (;;) {
    const first = drawShare(secret, group.encode(point));
    const shares = [first, subtract(secret, first)];
    try {
      if (shares.every(inRange)) return group.sum(shares.map((share) => group.multiplySecret(point, share)));
    } finally {
      for (const share of shares) share.fill(0);
    }
  }
}
