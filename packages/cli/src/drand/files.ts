// Chains and beacons, as people save them from drand's HTTP API.
import { existsSync } from "node:fs";
import { BlsError } from "@bls/auto";
import { type Beacon, type ChainInfo, chainInfo } from "@bls/drand";
import { kindOf } from "../file-kinds.js";
import { isRecord, readRecords } from "../json-file.js";
import { describePath } from "../text.js";
import { UsageError } from "../usage-error.js";

const MAX_INFO_BYTES = 2 ** 20;
const MAX_BEACONS_BYTES = 2 ** 28;

/** A name comes first, so that a stray file called `quicknet` cannot stand in for the chain. */
export async function readChain(nameOrPath: string): Promise<ChainInfo> {
  try {
    return chainInfo(nameOrPath);
  } catch (error) {
    const isUnknown = error instanceof BlsError && error.code === "UNKNOWN_CHAIN";
    const mayBeFile = nameOrPath === "-" || /[./\\]/.test(nameOrPath) || existsSync(nameOrPath);
    if (!isUnknown || !mayBeFile) throw error;
  }
  const [info, ...others] = await readRecords(nameOrPath, MAX_INFO_BYTES);
  if (!isRecord(info) || !("public_key" in info) || others.length > 0)
    throw new UsageError(`${describePath(nameOrPath)} is not the /info of one drand chain`);
  return chainInfo(info as unknown as ChainInfo);
}

const isBeacon = (record: unknown): boolean => isRecord(record) && "round" in record && "signature" in record;

/** One beacon at least. Any other record beside it is the library's to judge. */
export async function readBeacons(path: string): Promise<Beacon[]> {
  const records = await readRecords(path, MAX_BEACONS_BYTES);
  if (records.some(isBeacon)) return records as Beacon[];
  const names = isRecord(records[0]) ? Object.keys(records[0]) : [];
  const other = kindOf(names);
  if (other && other.kind !== "beacons") throw new UsageError(`${describePath(path)} ${other.advice}`);
  const advice = names.includes("genesis_time")
    ? "is a chain's info, which belongs after --chain"
    : 'holds no beacons, which have the fields "round" and "signature"';
  throw new UsageError(`${describePath(path)} ${advice}`);
}
