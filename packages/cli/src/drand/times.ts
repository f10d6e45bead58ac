// The times that people type. One that could be read in two ways is refused, since a lock cannot be changed.
import { UsageError } from "../usage-error.js";

const SECONDS_IN: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const MONTHS_IN: Record<string, number> = { M: 1, y: 12 };
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;

export const formatTime = (time: Date): string => time.toISOString().replace(".000", "");

/** Such as `2h` or `1d12h`. Months and years are the calendar's. */
export function timeAfter(duration: string, now: Date): Date {
  const text = duration.trim();
  if (!/^(?:(?:\d+(?:\.\d+)? ?[smhdw]|\d+ ?[My]) *)+$/.test(text))
    throw new UsageError(
      "--after takes a span such as 2h or 1d12h, in s, m (minutes), h, d, w, M (months) or y",
    );
  const parts = [...text.matchAll(/([\d.]+) ?(\w)/g)];
  const total = (units: Record<string, number>): number =>
    parts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (units[unit] ?? 0), 0);
  const time = new Date(now);
  time.setUTCMonth(time.getUTCMonth() + total(MONTHS_IN));
  return new Date(time.getTime() + total(SECONDS_IN) * 1000);
}

/** ISO 8601. A date alone is its midnight in UTC. */
export function parseTime(text: string): Date {
  const [, day, clock, zone] = ISO_DATE.exec(text.trim()) ?? [];
  if (!day)
    throw new UsageError("--at takes a date such as 2031-06-01, 2031-06-01T09:00Z or 2031-06-01T09:00+02:00");
  if (clock && !zone)
    throw new UsageError("--at needs a time zone: add Z for UTC, or an offset such as +02:00");
  const offset =
    zone && /\d/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : "Z";
  const time = new Date(`${day}T${clock ?? "00:00"}${offset}`);
  // `Date` would take 30 February for a day in March.
  if (Number.isNaN(time.getTime()) || !new Date(day).toISOString().startsWith(day))
    throw new UsageError("--at names a day or a time that does not exist");
  return time;
}
