// `pnpm bench:docs`: redraws the docs' figures from docs/results.
import { writeFileSync } from "node:fs";
import { drawnFiles } from "./results/manual.js";

for (const [path, content] of drawnFiles()) writeFileSync(path, content);
