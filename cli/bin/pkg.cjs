#!/usr/bin/env node
// CommonJS, as is the bundle: starting Node's ES module loader would slow every command.
const isPlainInstall = process.argv.length === 3 && process.argv[2] === "install";
if (!(isPlainInstall && require("../dist/quick-install.cjs").reportIfUpToDate())) require("../dist/main.cjs");
