import { creditedName, formatMs } from "./format.js";
import type { WorkloadResult } from "./session.js";

const TITLES: Record<string, string> = {
  "min-pk/sign": "Sign",
  "min-pk/verify": "Verify one signature",
  "min-pk/distinct-messages/8": "Verify 8, distinct messages",
  "min-pk/distinct-messages/128": "Verify 128, distinct messages",
  "min-pk/one-message/128": "Verify 128, one message",
  "min-sig/one-signer/128": "Verify 128 min-sig, one signer",
};

const ROW = 22;
const PANEL_GAP = 38;
const COLOURS = { ours: "#1f6feb", peer: "#9aa4b1", text: "#1f2328" };

const escapeXml = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The workloads that the chart draws, out of those that ran. */
function panelsOf(results: readonly WorkloadResult[], ids: readonly string[]): WorkloadResult[] {
  const timed = results.filter(({ timings }) => timings.length > 0);
  const chosen = timed.filter(({ id }) => ids.includes(id));
  return chosen.length > 0 ? chosen : timed;
}

/** Bars of signatures a second, a panel for each workload, each to its own linear scale. */
export function drawChart(results: readonly WorkloadResult[], ids: readonly string[], width = 720): string {
  const labelWidth = Math.min(230, width * 0.34);
  const barRoom = width - labelWidth - 140;
  const parts: string[] = [];
  let y = 0;
  const text = (x: number, content: string, attributes = ""): number =>
    parts.push(`<text x="${x.toFixed(0)}" y="${y}"${attributes}>${escapeXml(content)}</text>`);

  for (const { id, size, timings } of panelsOf(results, ids)) {
    y += PANEL_GAP - (y === 0 ? 12 : 0);
    text(12, TITLES[id] ?? id, ' font-weight="600" font-size="14"');
    const rows = timings.filter(({ name }) => !name.endsWith("loop")).sort((a, b) => a.wall.ms - b.wall.ms);
    for (const timing of rows) {
      y += ROW;
      const length = Math.max(1, (barRoom * (rows[0]?.wall.ms ?? 0)) / timing.wall.ms);
      const colour = timing.name.startsWith("@bls/") ? COLOURS.ours : COLOURS.peer;
      text(labelWidth - 8, creditedName(timing), ' text-anchor="end"');
      parts.push(
        `<rect x="${labelWidth}" y="${y - 12}" width="${length.toFixed(1)}" height="15" rx="2" fill="${colour}"/>`,
      );
      const rate = Math.round((size * 1000) / timing.wall.ms).toLocaleString("en-US");
      text(labelWidth + length + 6, `${rate}/s, ${formatMs(timing.wall.ms)}`);
    }
  }
  y += 30;
  text(12, "Signatures a second, and wall time.", ' fill="#59636e"');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${y + 14}" width="${width}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="${COLOURS.text}">`,
    "<title>Signatures a second for each library</title>",
    '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
    ...parts,
    "</svg>\n",
  ].join("\n");
}
