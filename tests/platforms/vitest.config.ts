import { defineConfig } from "vitest/config";
import { longestFirst } from "../longest-first.js";

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["test/*.test.ts"],
    globalSetup: "support/setup.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    sequence: { sequencer: longestFirst(/(release|runtimes|next|git-install|firefox-webkit)\.test/) },
    maxWorkers: "100%",
  },
});
