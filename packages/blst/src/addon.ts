import { findManifest, placesOf, requireFrom } from "@bls/api/installed";
import type * as Blst from "@chainsafe/blst";

export type Addon = typeof Blst;

/** Not by `import`, which would have a bundler try to take in the binary, and fail the build. */
export function loadAddon(): Addon {
  try {
    const places = placesOf(import.meta.url);
    // From this package's own folder, since the application may have another version of the addon.
    const home = findManifest("@bls/blst", places);
    const manifest = findManifest("@chainsafe/blst", home ? [home] : places);
    if (!manifest) throw new Error("no node_modules above this file or bundle has it");
    return requireFrom(manifest)("./") as Addon;
  } catch (cause) {
    const detail = (cause instanceof Error ? cause.message : String(cause)).split("\n")[0];
    const advice = "install @chainsafe/blst with its optional dependencies";
    throw new Error(`its native binary did not load (${detail}); ${advice}`, { cause });
  }
}

/** What blst found wrong with a point. Any other exception is a fault, and is thrown again. */
export function pointDefect(error: unknown): "off the curve" | "outside the subgroup" {
  const code = (error as { code?: unknown } | null)?.code;
  if (code === "BLST_POINT_NOT_ON_CURVE") return "off the curve";
  if (code === "BLST_POINT_NOT_IN_GROUP") return "outside the subgroup";
  throw error;
}
