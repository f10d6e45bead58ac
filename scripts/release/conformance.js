// Runs among the installed tarballs. Each kernel that the arguments name must load and pass.
// --peer names the backend to compare with, for a system whose blst addon is not installed.
import { parseArgs } from "node:util";
import { formatReport, runConformance } from "@bls/conformance";
import { load } from "@bls/simd";

const { values, positionals } = parseArgs({
  options: { peer: { type: "string", default: "blst" } },
  allowPositionals: true,
});
const { load: loadPeer } = await import(`@bls/${values.peer}`);

for (const bls of await Promise.all(positionals.map((kernel) => load({ kernel })))) {
  const report = await runConformance(bls, { peers: [loadPeer], runs: 1 });
  console.log(`Packed ${bls.backend.kernel} kernel on ${process.platform}, ${formatReport(report)}`);
  if (!report.ok) process.exit(1);
}
