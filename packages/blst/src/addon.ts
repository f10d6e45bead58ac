import { findDependencies, findInstalled, readManifest, requireFile } from "@bls/api/installed";
import type * as Blst from "@chainsafe/blst";

export type Addon = typeof Blst;

/** The version in this package's manifest, which is the only one that a bundle takes. */
const ADDON = { name: "@chainsafe/blst", version: "2.2.0" };

const firstLine = (error: unknown): string =>
  String(error instanceof Error ? error.message : error).split("\n")[0] as string;

/** The binaries for this system that are installed. On Linux there may be two, for glibc and for musl. */
function findBinaries(addonFolder: string): string[] {
  const { platform, arch } = (globalThis as unknown as { process: { platform: string; arch: string } })
    .process;
  const declared = readManifest(addonFolder).optionalDependencies ?? {};
  const names = Object.keys(declared).filter((name) => `${name}-`.includes(`-${platform}-${arch}-`));
  return findDependencies(addonFolder, names.sort()).flatMap((folder) => {
    const { name = "", version, main } = readManifest(folder);
    return version !== undefined && version === declared[name] ? `${folder}/${main}` : [];
  });
}

/**
 * Not by `import`, which would have a bundler try to take in the binary, and fail the build.
 * SECURITY: nor through the addon's own script, whose `require` of a missing binary goes on to NODE_PATH.
 */
export function loadAddon(): Addon {
  let cause: unknown;
  try {
    for (const binary of findBinaries(findInstalled("@bls/blst", ADDON))) {
      try {
        return requireFile(binary) as Addon;
      } catch (error) {
        cause ??= error;
      }
    }
  } catch (error) {
    cause = error;
  }
  const detail = cause ? firstLine(cause) : "none is installed for this system";
  const advice = "install @chainsafe/blst with its optional dependencies";
  throw new Error(`its native binary did not load (${detail}); ${advice}`, { cause });
}

/** What blst found wrong with a point. Any other exception is a fault, and is thrown again. */
export function pointDefect(error: unknown): "off the curve" | "outside the subgroup" {
  const code = (error as { code?: unknown } | null)?.code;
  if (code === "BLST_POINT_NOT_ON_CURVE") return "off the curve";
  if (code === "BLST_POINT_NOT_IN_GROUP") return "outside the subgroup";
  throw error;
}
