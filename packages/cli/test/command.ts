import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load, SecretKey } from "@bls/auto";
import { afterAll } from "vitest";

export const BIN = join(import.meta.dirname, "../dist/bin.js");
export const folder = mkdtempSync(join(tmpdir(), "bls-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

export const { minPk, minSig } = await load();
export const key = SecretKey.fromBigInt(0x0123456789abcdefn ** 3n);
export const keyHex = Buffer.from(key.toBytes()).toString("hex");
export const publicKey = minPk.publicKey(key).toHex();

export function bls(args: string[], input: string | Buffer = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: folder,
    input,
    encoding: "utf8",
    // Without a terminal, even where the tests run in one.
    detached: true,
    maxBuffer: 2 ** 26,
  });
  return { status, stdout, stderr };
}

let files = 0;

/** Writes a file, and gives its name. */
export function file(content: string | Uint8Array): string {
  const name = `input-${files++}`;
  writeFileSync(join(folder, name), content);
  return name;
}

export const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
