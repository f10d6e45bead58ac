import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const SOURCES = join(import.meta.dirname, "../../packages/api/src");
const LAYERS = [
  "base",
  "engine",
  "input",
  "values",
  "variant",
  "batch",
  "layering",
  "schemes",
  "installed",
  ".",
];

const imports = new Map(
  readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => {
      const paths = readFileSync(join(SOURCES, file), "utf8").matchAll(/from "(\..*)\.js"/g);
      return [file, [...paths].map(([, path]) => join(dirname(file), `${path}.ts`))];
    }),
);

test("imports in @bls/api point only downward", () => {
  const level = (file: string) => LAYERS.indexOf(dirname(file));
  expect(new Set([...imports.keys()].map(dirname))).toEqual(new Set(LAYERS));
  const upward = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => level(target) > level(file)).map((target) => `${file} -> ${target}`),
  );
  expect(upward).toEqual([]);
});

test("and make no circle, even of types", () => {
  const left = new Map(imports);
  for (let round = 0; round < imports.size; round++) {
    for (const [file, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
