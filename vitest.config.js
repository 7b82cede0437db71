import os from "node:os";
import { defineConfig } from "vitest/config";

/** Vitest's own report only counts most skipped tests, and their names say which system package they lack. */
const skippedTests = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    for (const { fullName } of skipped) if (fullName.includes("(needs ")) console.log(`skipped: ${fullName}`);
  },
};

export default defineConfig({
  test: {
    include: ["{cli,registry,scripts,packages/*}/test/**/*.test.ts"],
    reporters: ["default", skippedTests],
    // Most tests wait on the processes that they start, so one worker more than the cores keeps them busy.
    maxWorkers: os.availableParallelism() + 1,
    // Tests start real processes, so these limits only catch a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
