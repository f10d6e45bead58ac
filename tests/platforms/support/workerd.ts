import { mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch, tool } from "./folders.js";
import { resultOf, run } from "./shell.js";

/**
 * Bundles a Worker with the conditions that Cloudflare's own bundler sets, and gives its test's result.
 * With `wasm`, an imported `.wasm` file becomes a module beside the bundle, as it does there.
 */
export async function runInWorkerd(project: string, entry: string, { wasm = false } = {}) {
  const folder = mkdtempSync(join(scratch, "workerd-"));
  const options = ["--bundle", "--format=esm", "--conditions=workerd,worker,browser"];
  if (wasm) options.push("--loader:.wasm=copy");
  await run(project, tool("esbuild"), [entry, ...options, `--outfile=${join(folder, "bundle.js")}`]);
  const modules = readdirSync(folder)
    .filter((name) => name.endsWith(".wasm"))
    .map((name) => `, (name = "${name}", wasm = embed "${name}")`);
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker", esModule = embed "bundle.js")${modules.join("")}],
      compatibilityDate = "2025-06-01",
    ))]);`;
  writeFileSync(join(folder, "config.capnp"), config);
  return resultOf(await run(folder, tool("workerd"), ["test", "config.capnp"]));
}
