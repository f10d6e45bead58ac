import type { Bls, SignatureSet } from "@bls/api";
import { checkBls, checkObject, equalBytes, isPoint, takeList } from "@bls/api/internal";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { takeChain } from "./chain.js";
import { readCount, readHex } from "./fields.js";
import { messageOf, type SchemeRules, verifierOf } from "./schemes.js";
import type { Beacon, Chain } from "./types.js";

/** Our own copy of a beacon, checked in all but its signature. */
export type TakenBeacon =
  | {
      readonly round: number;
      readonly message: Uint8Array;
      readonly signature: Uint8Array;
      readonly defect?: undefined;
    }
  | { readonly round: number | undefined; readonly defect: string };

export interface BeaconDescription {
  readonly round: number | undefined;
  /** In hex, computed from the signature. There is none beside a defect. */
  readonly randomness?: string;
  /** What is wrong with the fields, in words. */
  readonly defect?: string;
}

export function takeBeacon({ isChained, signatureBytes }: SchemeRules, beacon: Beacon): TakenBeacon {
  if (typeof beacon !== "object" || beacon === null)
    return { round: undefined, defect: "it is not an object" };
  const round = readCount(beacon.round);
  if (round === undefined) return { round, defect: "its round is not a whole number from 1" };
  const given = beacon.signature;
  const signature = readHex(isPoint(given) ? given.toBytes() : given, "signature");
  if (!signature) return { round, defect: "its signature is missing, or is not hex" };
  if (signature.length !== signatureBytes) {
    const hint = signature.length === 64 ? ", as on a BN254 chain" : "";
    return {
      round,
      defect: `its signature has ${signature.length} bytes${hint}, where this chain's have ${signatureBytes}`,
    };
  }
  const previous = isChained ? readHex(beacon.previous_signature, "previous_signature") : undefined;
  if (isChained && !previous) return { round, defect: "its previous_signature is missing, or is not hex" };
  const { randomness } = beacon;
  if (randomness !== undefined && randomness !== null) {
    const claimed = readHex(randomness, "randomness");
    if (!claimed || !equalBytes(claimed, sha256(signature)))
      return { round, defect: "its randomness is not the hash of its signature" };
  }
  return { round, message: messageOf(round, previous), signature };
}

/** Did the chain sign this round, and is `randomness`, if it is there, the signature's hash? */
export function verifyBeacon(bls: Bls, chain: Chain, beacon: Beacon): boolean {
  checkBls(bls);
  const taken = takeChain(chain);
  checkObject(beacon, "beacon");
  const own = takeBeacon(taken.rules, beacon);
  const { scheme, publicKey } = verifierOf(bls, taken);
  return own.defect === undefined && scheme.verify(publicKey, own.message, own.signature);
}

/** The indices of the invalid beacons, ascending. They are verified as one batch. */
export function findInvalidBeacons(bls: Bls, chain: Chain, beacons: readonly Beacon[]): number[] {
  checkBls(bls);
  const taken = takeChain(chain);
  const all = takeList(beacons, "beacons", (beacon) => takeBeacon(taken.rules, beacon));
  const { scheme, publicKey } = verifierOf(bls, taken);
  const malformed: number[] = [];
  const places: number[] = [];
  const sets: SignatureSet[] = [];
  for (const [i, beacon] of all.entries()) {
    (beacon.defect === undefined ? places : malformed).push(i);
    if (beacon.defect === undefined)
      sets.push({ publicKey, message: beacon.message, signature: beacon.signature });
  }
  const forged = scheme.findInvalid(sets).map((i) => places[i] as number);
  return malformed.concat(forged).sort((a, b) => a - b);
}

/** Reads a beacon's fields. It does not verify the signature. */
export function describeBeacon(chain: Chain, beacon: Beacon): BeaconDescription {
  const own = takeBeacon(takeChain(chain).rules, beacon);
  return own.defect === undefined ? { round: own.round, randomness: bytesToHex(sha256(own.signature)) } : own;
}
