import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages/*,tests}/test/*.{test,sweep}.ts"],
    setupFiles: ["scripts/mutants/inside/vitest-hooks.ts"],
    // One process, so that the tool sees a crash and can limit the CPU time. One test at a time, for the journal.
    pool: "threads",
    maxWorkers: 1,
    bail: 1,
    testTimeout: 0,
    hookTimeout: 0,
    cache: false,
    server: { deps: { external: [/\/dist\//, /switch\.js$/] } },
  },
});
