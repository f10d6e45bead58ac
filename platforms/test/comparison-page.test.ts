import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/chromium.js";
import { REPOSITORY, startServer } from "../support/shell.js";

test("pnpm bench:web checks, times and advises, at desktop and phone widths", async () => {
  const server = await startServer(REPOSITORY, process.execPath, ["bench/dist/serve.js", "--port=0"]);
  onTestFinished(server.stop);
  const { page, errors } = await openPage(server.url);
  await page.getByText(/Checking @bls/).waitFor();
  await page.locator("#advice").waitFor();
  expect(await page.locator("#advice").textContent()).toMatch(/^Pick @bls\/(mcl|noble): here it verifies \d/);
  expect(await page.locator("li.passed").allTextContents()).toEqual(
    ["mcl", "noble"].map((name) => expect.stringMatching(`^@bls/${name}: \\d+ passed, 0 failed, 0 skipped$`)),
  );
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 });
    await page.waitForFunction(`document.querySelector("svg").getAttribute("width") == chart.clientWidth`);
    expect(await page.locator("svg rect[fill='#1f6feb']").count()).toBe(10);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `page-${width}.png`), fullPage: true });
  }
  expect(errors).toEqual([]);
});
