import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pages, programs, root } from "./manual.js";

test.for(programs)("$name", ({ code, prints: expected }) => {
  expect(expected).not.toEqual([]);
  const options = {
    cwd: import.meta.dirname,
    input: code,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  } as const;
  expect(execFileSync(process.execPath, ["--input-type=module"], options).trimEnd().split("\n")).toEqual(
    expected,
  );
});

test("every link leads to a file, and to a heading in it", () => {
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, target, anchor]) => ({
      file: target ? join(root, dirname(path), target) : join(root, path),
      anchor,
    })),
  );
  const anchorsOf = (file: string) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  expect(links.length).toBeGreaterThan(10);
  expect(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});
