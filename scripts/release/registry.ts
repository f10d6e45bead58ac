import { ROOT, read, show } from "./commands.js";
import type { Tarball } from "./tarballs.js";

/** Where npm sends our scope. */
export function registry(): string {
  const scoped = read("npm", ["config", "get", "@bls:registry"]);
  return scoped === "undefined" ? read("npm", ["config", "get", "registry"]) : scoped;
}

export const isLoopback = (url: string): boolean =>
  ["127.0.0.1", "localhost", "[::1]"].includes(new URL(url).hostname);

export function isPublished({ name, version }: Tarball): boolean {
  try {
    return read("npm", ["view", `${name}@${version}`, "version", "--prefer-online"]) === version;
  } catch (error) {
    if (/\bE404\b/.test(String((error as { stderr?: string }).stderr))) return false;
    throw error;
  }
}

/** npm sends a tarball as it is, and runs none of its scripts. */
export function publish({ file, version }: Tarball): void {
  const tag = /-([a-z]+)/i.exec(version)?.[1] ?? "latest";
  show(ROOT, "npm", ["publish", file, "--access=public", `--tag=${tag}`, "--loglevel=warn"]);
}
