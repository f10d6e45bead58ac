import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { run } from "./shell.js";

/** Installs packages once, in a folder that is named for them and kept between runs. */
export async function installTools(
  dependencies: Record<string, string>,
  { allowScripts = {}, flags = [] as string[] } = {},
): Promise<string> {
  const manifest = JSON.stringify({ private: true, dependencies, allowScripts });
  const name = createHash("sha256").update(manifest).digest("hex").slice(0, 12);
  const folder = join(homedir(), ".cache", "bls-platforms", name);
  if (existsSync(join(folder, "complete"))) return folder;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), manifest);
  await run(folder, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...flags]);
  writeFileSync(join(folder, "complete"), "");
  return folder;
}
