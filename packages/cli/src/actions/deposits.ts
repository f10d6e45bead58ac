import { type Deposit, type DepositDescription, describeDeposit, findInvalidDeposits } from "@bls/ethereum";
import { kindOf } from "../file-kinds.js";
import { isRecord, readRecords } from "../json-file.js";
import type { GlobalOptions } from "../options.js";
import { refuseSuiteOptions } from "../options.js";
import { printResult } from "../output.js";
import { loadSuite } from "../suite.js";
import { describePath } from "../text.js";
import { UsageError } from "../usage-error.js";

interface DepositsOptions extends GlobalOptions {
  network?: string;
}

const MAX_FILE_BYTES = 2 ** 24;

async function readDeposits(path: string): Promise<Deposit[]> {
  const records = await readRecords(path, MAX_FILE_BYTES);
  const kinds = records.map((record) => (isRecord(record) ? kindOf(Object.keys(record)) : undefined));
  if (kinds.some((found) => found?.kind === "deposits")) return records as Deposit[];
  const advice =
    kinds[0]?.advice ??
    "holds no deposits: give a deposit_data-*.json, or use `bls batch` for other signatures";
  throw new UsageError(`${describePath(path)} ${advice}`);
}

function linesOf(
  claim: DepositDescription | undefined,
  reason: string | undefined,
  position: number,
): string[] {
  const details = claim
    ? [
        `validator 0x${claim.publicKey}`,
        `${claim.amount} on ${claim.network}`,
        `withdraws ${claim.withdrawals}`,
        ...claim.remarks.map((remark) => `note: ${remark}`),
      ]
    : [];
  const faults = reason?.split("; ").map((fault) => `wrong: ${fault}`) ?? [];
  return [
    `deposit ${position}: ${reason ? "INVALID" : "valid"}`,
    ...[...details, ...faults].map((line) => `  ${line}`),
  ];
}

export async function deposits(path: string, options: DepositsOptions): Promise<void> {
  refuseSuiteOptions(options, "Ethereum");
  const list = await readDeposits(path);
  const { bls } = await loadSuite(options);
  const invalid = new Map(
    findInvalidDeposits(bls, list, { network: options.network }).map((bad) => [bad.index, bad]),
  );
  const claims = list.map(describeDeposit);

  const counts = { valid: list.length - invalid.size, invalid: invalid.size };
  const advice =
    invalid.size > 0
      ? "Do not send the invalid ones."
      : `Before you send, see that ${claims[0]?.network} is the network you mean, and that the withdrawal addresses are yours.`;
  const results = claims.map((claim, i) => {
    const { problems = [], reason } = invalid.get(i) ?? {};
    return { position: i + 1, valid: !reason, ...claim, problems, reason };
  });
  printResult(options, { ...counts, deposits: results }, [
    ...claims.flatMap((claim, i) => linesOf(claim, invalid.get(i)?.reason, i + 1)),
    `${list.length} ${list.length === 1 ? "deposit" : "deposits"}: ${counts.valid} valid, ${counts.invalid} invalid`,
    advice,
  ]);
  process.exitCode = invalid.size === 0 ? 0 : 1;
}
