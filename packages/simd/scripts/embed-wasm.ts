// Writes kernel.wasm as a module of text, before the sources are compiled.
import { readFileSync, writeFileSync } from "node:fs";

const text = readFileSync(new URL("../kernel.wasm", import.meta.url), "base64");
writeFileSync(
  new URL("../src/platform/wasm-text.generated.ts", import.meta.url),
  `const text: string = "${text}";\nexport default text;\n`,
);
