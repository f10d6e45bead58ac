import { creditedName, creditedTime, formatFigure, formatMs, formatTable } from "./format.js";
import type { WorkloadResult } from "./session.js";
import type { Comparison } from "./targets.js";

export function timingTable(results: readonly WorkloadResult[]): string {
  const rows = results.flatMap(({ id, size, timings }) =>
    timings.map((timing, i) => [
      i === 0 ? id : "",
      creditedName(timing),
      formatFigure(timing.wall),
      formatFigure(timing.cpu),
      size > 1 ? formatMs(timing.wall.ms / size) : "",
    ]),
  );
  const remarks = results.flatMap(({ id, remarks }) => remarks.map((remark) => `- ${id}: ${remark}`));
  return [formatTable(["workload", "library", "wall", "CPU", "wall a set"], rows), remarks.join("\n")]
    .join("\n\n")
    .trim();
}

export function targetTable(comparisons: readonly Comparison[]): string {
  return formatTable(
    ["workload", "ours", "peer", "wall ratio", "CPU ratio", "target"],
    comparisons.map(({ workload, ours, peer, ratio, cpuRatio, least }) => [
      workload,
      ours,
      peer,
      ratio.toFixed(2),
      cpuRatio?.toFixed(2) ?? "",
      `${Number(least.toFixed(2))}, ${ratio >= least ? "met" : "MISSED"}`,
    ]),
  );
}

/** A row for each workload and a column for each library, with wall time alone. */
export function summaryTable(results: readonly WorkloadResult[], libraries: readonly string[]): string {
  const cells = ({ timings }: WorkloadResult): string[] =>
    libraries.map((library) => {
      const timing = timings.find(({ name }) => name === library || name === `${library}, pool`);
      return timing ? creditedTime(timing) : "";
    });
  const rows = results.map((result) => [result.id, ...cells(result)]);
  return formatTable(
    ["workload", ...libraries],
    rows.filter((row) => row.slice(1).some(Boolean)),
  );
}
