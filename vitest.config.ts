import { defineConfig } from "vitest/config";

// Tests import the package by its name, so they run on what the build puts into dist/, as users do.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/global-setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 600_000,
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
  },
});
