import { once } from "node:events";
import { stat } from "node:fs/promises";
import { availableParallelism } from "node:os";
import type { BackendName } from "@bls/auto";
import { createPool } from "@bls/pool";
import { checkSigner, describeMalformed } from "../malformed.js";
import type { GlobalOptions } from "../options.js";
import { printLine, printResult } from "../output.js";
import { Progress } from "../progress.js";
import type { MessageEncoding, Row } from "../rows/fields.js";
import { readRows } from "../rows/read.js";
import { verifyRows } from "../rows/verify.js";
import { loadSuite, type Suite } from "../suite.js";
import { decodeChunks, describePath, readChunks } from "../text.js";
import { UsageError } from "../usage-error.js";

interface BatchOptions extends GlobalOptions {
  messageEncoding: MessageEncoding;
  messageField?: string;
  proof?: boolean;
  pubkey?: string;
  workers?: number;
}

interface Finding {
  readonly line: number;
  readonly row: number | undefined;
  /** Only its start. */
  readonly pubkey: string | undefined;
  readonly reason: string;
}

const KEY_DIGITS = 12;

function reasonOf(row: Row, suite: Suite): string {
  if (!row.set) return row.reason;
  const defects = describeMalformed(suite, [row.set.publicKey], row.set.signature);
  return defects.join("; ") || "the signature does not verify";
}

function findingOf(row: Row, suite: Suite): Finding {
  const pubkey = row.key?.trim().replace(/^0x/i, "").slice(0, KEY_DIGITS);
  return { line: row.line, row: row.position, pubkey, reason: reasonOf(row, suite) };
}

function describeFinding({ line, row, pubkey, reason }: Finding): string {
  if (row === undefined) return `line ${line}: ${reason}`;
  return `row ${row} (line ${line}${pubkey ? `, key ${pubkey}...` : ""}): ${reason}`;
}

export async function batch(path: string, options: BatchOptions): Promise<void> {
  const {
    proof = false,
    messageEncoding,
    messageField,
    pubkey,
    workers = Math.min(8, availableParallelism()),
  } = options;
  const suite = await loadSuite(options);
  if (proof) suite.proofs();
  if (pubkey !== undefined) checkSigner(suite, pubkey);
  const size = path === "-" ? 0 : ((await stat(path).catch(() => undefined))?.size ?? 0);
  let bytesRead = 0;
  async function* countedChunks(): AsyncGenerator<Buffer> {
    for await (const chunk of readChunks(path)) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }

  const pool = await createPool({
    backend: suite.bls.backend.name as BackendName,
    kernel: suite.bls.backend.kernel,
    variant: suite.variant.name,
    scheme: suite.scheme.name,
    dst: options.dst ?? (proof ? suite.variant.dst.proofOfPossession : undefined),
    workers,
    // `verifyRows` does the bounding. A file seldom repeats a key from long before.
    limits: { pendingSets: 2 ** 22, pendingBytes: Number.MAX_SAFE_INTEGER, cachedKeys: 8192 },
  });
  const progress = new Progress();
  const bad: Finding[] = [];
  let [rows, invalid] = [0, 0];
  try {
    const source = readRows(decodeChunks(countedChunks()), { proof, messageEncoding, messageField, pubkey });
    const shareRead = (): number | undefined => (size > 0 ? bytesRead / size : undefined);
    progress.show("0 rows", shareRead());
    for await (const verdicts of verifyRows(pool, source, workers + 1, shareRead)) {
      rows += verdicts.rows;
      invalid += verdicts.bad.length;
      if (verdicts.bad.length > 0) progress.clear();
      for (const row of verdicts.bad) {
        if (options.json) bad.push(findingOf(row, suite));
        else printLine(describeFinding(findingOf(row, suite)));
      }
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
      progress.show(`${rows} rows, ${invalid} invalid`, verdicts.share);
    }
  } finally {
    progress.clear();
    await pool.close();
  }

  if (rows === 0) throw new UsageError(`${describePath(path)} has no rows`);
  const summary = [`${rows} ${rows === 1 ? "row" : "rows"}: ${rows - invalid} valid, ${invalid} invalid`];
  if (invalid === rows) summary.push("No row is valid. Give one to `bls verify`, which looks for the cause.");
  printResult(options, { rows, valid: rows - invalid, invalid, bad }, summary);
  process.exitCode = invalid === 0 ? 0 : 1;
}
