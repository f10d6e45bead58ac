// Writes kernel.wasm as a module of text, before the sources are compiled. Gzipped, hex is a sixth smaller than base64.
import { readFileSync, writeFileSync } from "node:fs";

const text = readFileSync(new URL("../kernel.wasm", import.meta.url), "hex");
writeFileSync(
  new URL("../src/platform/wasm-text.generated.ts", import.meta.url),
  `const text: string = "${text}";\nexport default text;\n`,
);
