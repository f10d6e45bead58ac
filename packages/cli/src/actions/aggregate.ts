import { BlsError, type Group, type Point } from "@bls/auto";
import type { GlobalOptions } from "../options.js";
import { printResult } from "../output.js";
import { splitLines } from "../rows/lines.js";
import { loadSuite } from "../suite.js";
import { decodeChunks, readChunks } from "../text.js";
import { UsageError } from "../usage-error.js";

interface AggregateOptions extends GlobalOptions {
  from?: string;
  pubkeys?: boolean;
}

function decode(group: Group, hex: string, place: string): Point {
  try {
    return group.decode(hex.trim());
  } catch (error) {
    throw error instanceof BlsError ? new BlsError(error.code, `${place}: ${error.message}`) : error;
  }
}

export async function aggregate(values: readonly string[], options: AggregateOptions): Promise<void> {
  const { variant, scheme } = await loadSuite(options);
  if (options.pubkeys && scheme.name !== "pop")
    throw new UsageError("only --scheme pop can aggregate public keys");
  const group = options.pubkeys ? variant.Public : variant.Signature;
  const points = values.map((hex, i) => decode(group, hex, `argument ${i + 1}`));
  let line = 0;
  for await (const text of options.from ? splitLines(decodeChunks(readChunks(options.from))) : []) {
    line++;
    if (text === undefined) throw new UsageError(`line ${line} is too long`);
    if (text.trim() !== "") points.push(decode(group, text, `line ${line}`));
  }
  const sum = options.pubkeys ? variant.pop.aggregatePublicKeys(points) : scheme.aggregate(points);
  printResult(options, { count: points.length, [options.pubkeys ? "publicKey" : "signature"]: sum }, [
    sum.toHex(),
  ]);
}
