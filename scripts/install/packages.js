// This clone's packages, as their manifests describe them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {object} Package
 * @property {string} name
 * @property {string} shortName The name without its scope.
 * @property {string} tarball Where `pnpm tarballs` puts it.
 * @property {string[]} needs Those of ours that a package manager would look for in the registry.
 */

const SCOPE = "@bls/";

export const CLONE = fileURLToPath(new URL("../..", import.meta.url));

/** @type {(manifest: string) => Package} */
function readPackage(manifest) {
  const { name, version, dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } =
    JSON.parse(readFileSync(manifest, "utf8"));
  const peers = Object.keys(peerDependencies ?? {}).filter((peer) => !peerDependenciesMeta?.[peer]?.optional);
  const needs = [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers];
  const shortName = name.slice(SCOPE.length);
  return {
    name,
    shortName,
    tarball: join(CLONE, "tarballs", `bls-${shortName}-${version}.tgz`),
    needs: needs.filter((other) => other.startsWith(SCOPE)),
  };
}

/** @type {readonly Package[]} */
export const PACKAGES = [
  ...readdirSync(join(CLONE, "packages")).map((name) => `packages/${name}`),
  "conformance",
]
  .map((folder) => join(CLONE, folder, "package.json"))
  .filter((manifest) => existsSync(manifest))
  .map(readPackage);

/** @type {(name: string) => Package} */
export function findPackage(name) {
  const found = PACKAGES.find((each) => name === each.name || name === each.shortName);
  if (found) return found;
  const known = PACKAGES.map(({ shortName }) => shortName).join(", ");
  throw new Error(`there is no package "${name}". The packages are ${known}.`);
}

/** @type {(wanted: readonly Package[]) => Package[]} */
export function withDependencies(wanted) {
  const needed = new Set(wanted);
  // The loop also visits what it adds.
  for (const { needs } of needed) for (const name of needs) needed.add(findPackage(name));
  return PACKAGES.filter((each) => needed.has(each));
}
