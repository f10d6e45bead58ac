// `pnpm bench:web`: bundles the page and its worker, and serves them.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const { values } = parseArgs({
  options: { host: { type: "string", default: "127.0.0.1" }, port: { type: "string", default: "8381" } },
});
const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const build = await context({
  entryPoints: [path("web/page.js"), path("web/worker.js")],
  outdir: path("../web"),
  bundle: true,
  format: "esm",
  write: false,
});
const { port } = await build.serve({
  servedir: path("../web"),
  host: values.host,
  port: Number(values.port),
});
console.log(
  `Open http://${values.host}:${port}/ (to reach it from a phone, pass --host with this computer's address)`,
);
