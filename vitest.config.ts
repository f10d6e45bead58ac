import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages/*,conformance,bench,examples,tests}/test/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
    // Built packages load as Node loads them for a user, and not through Vite's slower module runner.
    server: { deps: { external: [/\/dist\/(?!vitest\.js)/] } },
  },
});
