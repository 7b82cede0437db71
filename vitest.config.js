import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{cli,registry,scripts,packages/*}/test/**/*.test.ts"],
    // Tests start real processes, so these limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
