import { expect, test } from "vitest";
import { formatTime, parseTime, timeAfter } from "../src/drand/times.js";

test.each([
  ["90s", "2031-06-01T00:01:30Z"],
  ["1.5h", "2031-06-01T01:30:00Z"],
  ["1w 1d12h5m", "2031-06-09T12:05:00Z"],
  ["1y2M", "2032-08-01T00:00:00Z"],
])("--after %s", (span, time) => {
  expect(formatTime(timeAfter(span, parseTime("2031-06-01")))).toBe(time);
});

test("--at takes a zone in any of its spellings, and refuses what is in doubt", () => {
  for (const clock of ["T09:00Z", " 09:00:00 UTC", "T14:30+0530", "T02:00-07:00"])
    expect(formatTime(parseTime(`2031-06-01${clock}`))).toBe("2031-06-01T09:00:00Z");
  for (const text of ["01/06/2031", "2031-13-01", "2031-06-31", "2031-06-01T25:00Z"])
    expect(() => parseTime(text)).toThrow(/^--at /);
});
