import fs from "node:fs";
import v8 from "node:v8";
import { testWith } from "../../../../cli/test/support/requirements.ts";
import { sandbox } from "../../../../cli/test/support/sandbox.ts";

export const PYTHON = "/usr/bin/python3";

export function pythonTest(name, body) {
  testWith(["python3", "python3-numpy"], name, body);
}

export function manifest({ name = "app", entry = "src/main.js", python = "", dependencies = "" } = {}) {
  return `[package]
name = "${name}"
version = "1.0.0"
entry = "${entry}"

[dependencies]
"@stdlib/python" = "1.0.0"
"@stdlib/json" = "1.0.0"
${dependencies}

[ffi.python]
${python.includes("interpreter") ? "" : `interpreter = "${PYTHON}"`}
${python}
`;
}

/** A package whose program has `own`, its module python/own.py, and gives back what `body` returns. */
export function pythonProject({ source = "", body, python, files = {} }) {
  const main = `import fs from "node:fs";
import v8 from "node:v8";
import * as py from "@stdlib/python";
import { types } from "@stdlib/json";
const own = py.importUserModule("own");
const attempt = (name, ...args) => {
  const outcome = own.tryCall(name, args);
  return outcome.ok ? outcome.value : \`\${outcome.error.kind} \${outcome.error.type}\`;
};
fs.writeFileSync("result.bin", v8.serialize(await (async () => { ${body} })()));
`;
  return sandbox({
    "pkg.toml": manifest({ python }),
    "python/own.py": source,
    "src/main.js": main,
    ...files,
  });
}

export async function resultOf(box, options) {
  await box.ok("run", options);
  return v8.deserialize(fs.readFileSync(box.path("result.bin")));
}

export function isAlive(pid) {
  try {
    return !/^\d+ \(.*\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
