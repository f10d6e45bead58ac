import type { WorkloadResult } from "../session.js";

/** Which backend to pick, out of those that passed and so were timed. */
export function advise(results: readonly WorkloadResult[]): string {
  const timings = results.find(({ id }) => id === "min-pk/verify")?.timings ?? [];
  const [best, next] = [...timings].sort((a, b) => a.wall.ms - b.wall.ms);
  if (!best) return "No backend passed on this device.";
  if (!next) return `Pick ${best.name}: it is the only backend that passed on this device.`;
  const lead = `Pick ${best.name}: here it verifies ${(next.wall.ms / best.wall.ms).toFixed(1)} times as fast as ${next.name}.`;
  return best.name === "@bls/noble" ? lead : `${lead} Pick @bls/noble if download size matters more.`;
}
