// Runs each `js` block of the docs. A comment after `console.log(…);` is the line that it must print.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const pages = [
  ...["README.md", "conformance/README.md", "examples/README.md"],
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
].map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));

const blocks = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```js\n(.*?)^```/gms)].map(([, code], i) => [`${path}, block ${i + 1}`, code]),
);

test.for(blocks)("%s", ([, code]) => {
  const expected = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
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
