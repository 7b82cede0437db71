// Makes each function of a standard package that has an effect report to `pkg run --record` and `pkg replay`.
// The list comes from the package's interface, so no new function can be forgotten.
import fs from "node:fs";
import path from "node:path";

/** It must end a replay as it ended the run. */
const PERFORMED_AGAIN = ["io.exit"];

const HELPER = `const TRACER = Symbol.for("pkg.trace.1");
function traced(name, perform) {
  return (...args) => (globalThis[TRACER] ? globalThis[TRACER](name, args, perform) : perform(...args));
}`;

export function traceExports(dir) {
  const { exports } = JSON.parse(fs.readFileSync(path.join(dir, "interface.json"), "utf8")).entries["."];
  const wrappers = exports.flatMap(({ kind, role, type, name }) => {
    const label = `${path.basename(dir)}.${name}`;
    if (kind !== "function" || role || !type.effects?.length || PERFORMED_AGAIN.includes(label)) return [];
    return `const $${name} = traced("${label}", plain.${name});\nexport { $${name} as ${name} };`;
  });
  const imports = 'import * as plain from "./untraced.js";\nexport * from "./untraced.js";';
  fs.renameSync(path.join(dir, "index.js"), path.join(dir, "untraced.js"));
  fs.writeFileSync(path.join(dir, "index.js"), [imports, HELPER, ...wrappers].join("\n"));
}
