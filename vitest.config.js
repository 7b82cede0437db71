import os from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{cli,registry,scripts,packages/*}/test/**/*.test.ts"],
    // Most tests wait on the processes that they start, so one worker more than the cores keeps them busy.
    maxWorkers: os.availableParallelism() + 1,
    // Tests start real processes, so these limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
