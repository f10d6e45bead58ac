import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { requireTool, scratch } from "./folders.js";
import { findProgram } from "./shell.js";

const launchOptions = (...flags: string[]) => ({
  executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    ...flags,
  ],
});

/** Opens a page for the length of the test. `errors` gathers what it throws. */
export async function openPage(url: string) {
  const browser = await requireTool("playwright-core").chromium.launch(launchOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(400_000);
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(url);
  return { page, errors };
}

/** Loads an unpacked extension for the length of the test, and gives its service worker once that has started. */
export async function openExtension(folder: string) {
  const context = await requireTool("playwright-core").chromium.launchPersistentContext(
    mkdtempSync(join(scratch, "chromium-")),
    launchOptions(`--disable-extensions-except=${folder}`, `--load-extension=${folder}`),
  );
  onTestFinished(() => context.close());
  const worker =
    context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker", { timeout: 120_000 }));
  await vi.waitUntil(() => worker.evaluate('globalThis.registration?.active?.state === "activated"'), 60_000);
  return worker;
}
