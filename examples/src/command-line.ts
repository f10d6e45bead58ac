import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Bls } from "@bls/api";
import { hexToBytes } from "@noble/hashes/utils.js";

const BACKENDS: Record<string, () => Promise<{ load(): Promise<Bls> }>> = {
  noble: () => import("@bls/noble"),
  mcl: () => import("@bls/mcl"),
  blst: () => import("@bls/blst"),
};

/** Exits 0 if `check` passes, 1 if it does not, and 2 on a usage or file error. */
export async function runExample(
  parameters: string[],
  check: (bls: Bls, ...args: string[]) => boolean,
): Promise<void> {
  try {
    const { values, positionals } = parseArgs({
      options: { backend: { type: "string", default: "mcl" } },
      allowPositionals: true,
    });
    const backend = BACKENDS[values.backend];
    if (!backend || positionals.length !== parameters.length) {
      throw new Error(`arguments: [--backend ${Object.keys(BACKENDS).join("|")}] ${parameters.join(" ")}`);
    }
    process.exitCode = check(await (await backend()).load(), ...positionals) ? 0 : 1;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 2;
  }
}

export function readJson<T>(path: string, fields: readonly string[] = []): T {
  const bytes = readFileSync(path);
  // Windows PowerShell redirects to UTF-16. The decoder drops any byte-order mark.
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] as number] ?? "utf-8";
  let content: unknown;
  try {
    content = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw new Error(`${path} is not JSON`, { cause });
  }
  for (const record of [content].flat()) {
    const missing = fields.find((field) => !(field in Object(record)));
    if (missing) throw new Error(`${path} lacks the field "${missing}"`);
  }
  return content as T;
}

/** A file that holds one record, or a list of at least one. */
export function readRecords<T>(path: string, fields: readonly string[]): T[] {
  const records = [readJson<T | T[]>(path, fields)].flat() as T[];
  if (records.length === 0) throw new Error(`${path} holds an empty list`);
  return records;
}

export function fromHex(hex: string): Uint8Array {
  return hexToBytes(hex.replace(/^0x/i, ""));
}

export function isBitSet(bits: Uint8Array, index: number): boolean {
  return (((bits[index >> 3] ?? 0) >> (index & 7)) & 1) === 1;
}
