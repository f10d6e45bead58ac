export { type BeaconDescription, describeBeacon, findInvalidBeacons, verifyBeacon } from "./beacons.js";
export { chainInfo } from "./chain.js";
export { roundAt, timeOf } from "./rounds.js";
export { type BeaconSource, timelockDecrypt } from "./timelock/decrypt.js";
export { type TimelockOptions, timelockEncrypt } from "./timelock/encrypt.js";
export type { Beacon, ByteStream, Chain, ChainInfo, ChainInfoV2, Round } from "./types.js";
