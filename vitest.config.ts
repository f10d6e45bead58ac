import { defineConfig } from "vitest/config";
import { longestFirst } from "./tests/longest-first.js";

export default defineConfig(({ mode }) => ({
  test: {
    // The exhaustive sweeps have a command of their own, so that `pnpm test` stays quick.
    include: [
      `{packages/*,conformance,bench,examples,tests}/test/**/*.${mode === "sweeps" ? "sweep" : "test"}.ts`,
    ],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    sequence: { sequencer: longestFirst(/batches-|layers\.sweep|conformance\.(sweep|test)/) },
    maxWorkers: "100%",
    // Built packages load as Node loads them for a user, and not through Vite's slower module runner.
    server: { deps: { external: [/\/dist\/(?!vitest\.js)/] } },
  },
}));
