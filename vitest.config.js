import os from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{cli,registry,scripts,packages/*}/test/**/*.test.ts"],
    // Most tests wait on the processes that they start, so no core is set aside for the runner.
    maxWorkers: os.availableParallelism(),
    // Tests start real processes, so these limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
