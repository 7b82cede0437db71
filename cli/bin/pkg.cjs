#!/usr/bin/env node
// CommonJS, as is the bundle: starting Node's ES module loader would slow every command.
require("../dist/main.cjs");
