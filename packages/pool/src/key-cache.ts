import type { Group, Point } from "@bls/api";

/** Decodes keys, and keeps up to `capacity` valid ones. When it is full, the half that was used longest ago goes. */
export function createKeyCache(group: Group, capacity: number): (bytes: Uint8Array) => Point | undefined {
  const half = capacity >> 1;
  let recent = new Map<string, Point>();
  let older = new Map<string, Point>();
  return (bytes) => {
    const id = String.fromCharCode.apply(null, bytes as unknown as number[]);
    const known = recent.get(id);
    if (known) return known;
    const key = older.get(id) ?? group.tryDecode(bytes);
    if (!key || half === 0) return key;
    if (recent.size === half) [older, recent] = [recent, new Map()];
    recent.set(id, key);
    return key;
  };
}
