import { describeDevice } from "./device.js";
import type { Facts, Findings } from "./messages.js";
import { adviceOf, COLUMNS, cellsOf, markdownOf, standingOf, troublesOf } from "./report.js";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const progress = element<HTMLProgressElement>("progress");
const device = describeDevice();
const start = performance.now();
let findings: Findings | undefined;

function create(tag: string, properties: Partial<HTMLElement>, ...children: Node[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** A screen reader repeats a live region whenever it is written. */
function write(id: string, text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** The backend's speed as a share of the fastest one's. */
function speedBar(all: Findings, facts: Facts, job: "verify" | "sign" | "batch"): HTMLElement[] {
  const ms = standingOf(all, facts)?.[job]?.wall.ms;
  if (!ms) return [];
  const bar = create("span", { className: "bar" });
  bar.style.width = `${(100 * Math.min(...all.standings.map((standing) => standing[job]?.wall.ms ?? ms))) / ms}%`;
  return [bar];
}

function cardOf(all: Findings, facts: Facts): HTMLElement {
  const [name = "", ...cells] = cellsOf(all, facts);
  const rows = cells.flatMap((cell, i) => {
    const job = (["verify", "sign", "batch"] as const)[i];
    return [
      create("dt", { textContent: COLUMNS[i + 1] ?? "" }),
      create("dd", { textContent: cell || "…" }, ...(job ? speedBar(all, facts, job) : [])),
    ];
  });
  const isBad = facts.unavailable !== undefined || facts.conformance?.ok === false;
  const className = isBad ? "failed" : facts.conformance ? "passed" : "";
  return create("section", { className }, create("h2", { textContent: name }), create("dl", {}, ...rows));
}

function finish(status: string): void {
  worker.terminate();
  progress.hidden = element("stop").hidden = true;
  element("again").hidden = false;
  write("status", status);
}

function show(update: Findings): void {
  findings = update;
  const { step, msLeft, facts, isDone } = update;
  const elapsed = performance.now() - start;
  if (msLeft !== undefined) progress.value = elapsed / (elapsed + msLeft);
  write(
    "status",
    msLeft === undefined ? `${step}…` : `${step}. About ${5 * Math.ceil(msLeft / 5000)} s left.`,
  );
  write("advice", adviceOf(update));
  element("backends").replaceChildren(...facts.map((each) => cardOf(update, each)));
  element("troubles").replaceChildren(
    ...troublesOf(update).map((textContent) => create("li", { textContent })),
  );
  if (isDone) finish(step);
}

async function copy(): Promise<void> {
  if (!findings) return;
  const markdown = markdownOf(findings, await device);
  try {
    await navigator.clipboard.writeText(markdown);
    write("copied", "Copied.");
  } catch {
    // There is no clipboard over plain HTTP, as when a phone opens a laptop's address.
    Object.assign(element<HTMLTextAreaElement>("markdown"), { value: markdown, hidden: false }).select();
    write("copied", "Copy it from the box below.");
  }
}

const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
worker.addEventListener("message", ({ data }) => show(data));
worker.addEventListener("error", ({ message }) =>
  finish(`The run failed: ${message ?? "the worker did not load"}`),
);
element("stop").addEventListener("click", () => finish("Stopped. The results so far are below."));
element("again").addEventListener("click", () => location.reload());
element("copy").addEventListener("click", copy);
device.then((name) => write("device", name));
