import { findInvalidBeacons } from "@bls/drand";
import { expect, test } from "vitest";
import { bls, ownChain } from "./own-chain.js";

test("bad beacons keep their places on both sides of a chunk's end", () => {
  const { info, beacon } = ownChain();
  const beacons = Array(4200).fill(beacon(1));
  beacons[3] = {};
  for (const i of [4096, 4097, 4199]) beacons[i] = { ...beacons[0], round: 2 };
  expect(findInvalidBeacons(bls, info, beacons)).toEqual([3, 4096, 4097, 4199]);
});
