import type * as Blst from "@chainsafe/blst";

export type Addon = typeof Blst;

export async function loadAddon(): Promise<Addon> {
  try {
    const loaded = await import("@chainsafe/blst");
    return (loaded.default ?? loaded) as Addon;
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
