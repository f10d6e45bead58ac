import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";

/** A page that says nothing for this long has crashed. */
const SILENCE_MS = 300_000;

const FLAGS = [
  "--headless",
  "--no-first-run",
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-dev-shm-usage",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  // Chromium does not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

// An isolated page gets the finer clock.
const HEADERS = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

const pageFor = (input: unknown): string => `<!doctype html><script type="module">
  const post = (path, body) => fetch(path, { method: "POST", body });
  import("/main.js")
    .then(({ main }) => main(${JSON.stringify(input)}, (step) => void post("/step", step)))
    .then((result) => post("/result", JSON.stringify(result)), (error) => post("/error", String(error)));
</script>`;

export function findChromium(): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);
}

/** Such as "Chromium 140". */
export function chromiumVersion(executable: string): string {
  const version = execFileSync(executable, ["--version"], { encoding: "utf8", stdio: "pipe" });
  return /^\D*\d+/.exec(version)?.[0] ?? "Chromium";
}

/** Serves `scripts` on loopback, and gives what `main(input, onStep)` of "/main.js" gives in a new browser. */
export async function runInChromium<T>(
  executable: string,
  scripts: Readonly<Record<string, string>>,
  input: unknown,
  onStep?: (step: string) => void,
): Promise<T> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const profile = mkdtempSync(join(tmpdir(), "bls-bench-"));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const browser = spawn(executable, [...FLAGS, `--user-data-dir=${profile}`, address], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  // Its helper processes hold the pipe, so this waits for them too.
  const log = text(browser.stderr);
  let watchdog: NodeJS.Timeout | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      watchdog = setTimeout(() => reject(new Error("the page stopped answering")), SILENCE_MS);
      browser
        .on("error", reject)
        .on("exit", async () => reject(new Error(`Chromium exited early:\n${await log}`)));
      server.on("request", async (request, response) => {
        watchdog?.refresh();
        const { url = "/" } = request;
        const body = await text(request).catch(reject);
        if (body === undefined) return;
        if (url === "/step") onStep?.(body);
        if (url === "/result") resolve(JSON.parse(body));
        if (url === "/error") reject(new Error(`in Chromium: ${body}`));
        const [type, content] = url === "/" ? ["html", pageFor(input)] : ["javascript", scripts[url]];
        response.writeHead(200, { ...HEADERS, "content-type": `text/${type}; charset=utf-8` }).end(content);
      });
    });
  } finally {
    clearTimeout(watchdog);
    browser.kill();
    await log;
    server.close().closeAllConnections();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
