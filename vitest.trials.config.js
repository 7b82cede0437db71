import { defineConfig } from "vitest/config";

// Trials reach the registry that npm is configured with, so they are not part of `npm test`.
export default defineConfig({
  test: {
    include: ["cli/trials/**/*.trial.ts"],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
