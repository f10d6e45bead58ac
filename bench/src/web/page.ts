import { drawChart } from "../chart.js";
import type { WorkloadResult } from "../session.js";
import type { Update } from "./messages.js";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const progress = element<HTMLProgressElement>("progress");
const results: WorkloadResult[] = [];

function redraw(): void {
  const chart = element("chart");
  if (results.length > 0) chart.innerHTML = drawChart(results, [], chart.clientWidth);
}

function finish(status: string, advice: string): void {
  progress.value = 1;
  element("status").textContent = status;
  Object.assign(element("advice"), { textContent: advice, hidden: false });
  element("again").hidden = false;
  worker.terminate();
}

function show(update: Update): void {
  if (update.type === "progress") {
    progress.value = update.share;
    element("status").textContent = update.text;
  } else if (update.type === "conformance") {
    const row = { textContent: update.text, className: update.ok ? "passed" : "failed" };
    element("conformance").append(Object.assign(document.createElement("li"), row));
  } else if (update.type === "timing") {
    results.push(update.result);
    redraw();
  } else {
    finish("Done.", update.advice);
  }
}

const worker = new Worker("worker.js", { type: "module" });
worker.addEventListener("message", ({ data }) => show(data));
worker.addEventListener("error", ({ message }) =>
  finish("Stopped.", `The run failed: ${message ?? "the worker did not load"}`),
);
addEventListener("resize", redraw);
element("again").addEventListener("click", () => location.reload());
