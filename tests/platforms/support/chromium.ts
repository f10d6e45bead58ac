import { onTestFinished } from "vitest";
import { requireTool } from "./folders.js";
import { findProgram } from "./shell.js";

/** Opens a page for the length of the test. `errors` gathers what it throws. */
export async function openPage(url: string) {
  const browser = await requireTool("playwright-core").chromium.launch({
    executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(400_000);
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(url);
  return { page, errors };
}
