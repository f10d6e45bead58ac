import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** Serves a folder on loopback for the length of the test. `onPost` gets what its pages post. */
export async function serveFolder(folder: string, headers = {}, onPost = (_: string) => {}): Promise<string> {
  const server = createServer(async (request, response) => {
    if (request.method === "POST") {
      onPost(await text(request));
      return response.end();
    }
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = join(folder, pathname === "/" ? "index.html" : pathname);
    if (!existsSync(file)) return response.writeHead(404).end();
    const type = extname(file) === ".html" ? "text/html" : "text/javascript";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8`, ...headers }).end(readFileSync(file));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}
