#!/usr/bin/env node
// CommonJS, as is the bundle: starting Node's ES module loader would slow every command.
const isPlainInstall = process.argv.length === 3 && process.argv[2] === "install";
try {
  if (!(isPlainInstall && require("../dist/quick-install.cjs").reportIfUpToDate()))
    require("../dist/main.cjs");
} catch (error) {
  // Only this file is in the stack of requires when the bundle itself is missing.
  if (error.code !== "MODULE_NOT_FOUND" || error.requireStack?.length !== 1) throw error;
  const clone = require("node:path").resolve(__dirname, "../..");
  console.error(`error: pkg is not built yet\nhint: run \`npm run setup\` in ${clone}`);
  process.exitCode = 1;
}
