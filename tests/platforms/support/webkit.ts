import { once } from "node:events";
import { vi } from "vitest";
import { startInBackground } from "./background.js";
import { findProgram, freePort } from "./shell.js";

/** WebKitGTK has no headless mode. */
async function startDisplay(): Promise<string> {
  const { stdout, died } = startInBackground(findProgram("Xvfb"), ["-displayfd", "1", "-nolisten", "tcp"]);
  return `:${String(await Promise.race([once(stdout, "data"), died])).trim()}`;
}

/** Shows a page for the length of the test. Rejects if the driver ends, and never resolves. */
export async function showInWebKit(url: string): Promise<never> {
  const port = await freePort();
  const { died } = startInBackground(findProgram("WebKitWebDriver"), ["--host=127.0.0.1", `--port=${port}`], {
    DISPLAY: await startDisplay(),
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  });
  async function command(path: string, body?: object) {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`);
    return value;
  }
  await vi.waitFor(() => command("/status"), { timeout: 30_000 });
  const capabilities = { alwaysMatch: { pageLoadStrategy: "none" } };
  const { sessionId } = await command("/session", { capabilities });
  await command(`/session/${sessionId}/url`, { url });
  return died;
}
