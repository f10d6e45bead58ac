// Runs among the installed tarballs. Each kernel that the arguments name must load and pass.
import { load as loadBlst } from "@bls/blst";
import { formatReport, runConformance } from "@bls/conformance";
import { load } from "@bls/simd";

for (const bls of await Promise.all(process.argv.slice(2).map((kernel) => load({ kernel })))) {
  const report = await runConformance(bls, { peers: [loadBlst], runs: 1 });
  console.log(`Packed ${bls.backend.kernel} kernel, ${formatReport(report)}`);
  if (!report.ok) process.exit(1);
}
