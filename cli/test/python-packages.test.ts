import { expect } from "vitest";
import { manifest, PYTHON, pythonTest } from "../../packages/stdlib/test/support/python.ts";
import { sandbox } from "./support/sandbox.ts";

const READER = `import * as py from "@stdlib/python";

export function read(file: string): string {
  const outcome = py.importUserModule("files").tryCall<string>("read", [file]);
  return outcome.ok ? outcome.value : outcome.error.type;
}
`;

const MAIN = 'import { read } from "reader";\nconsole.log(process.argv.slice(2).map(read).join(" "));\n';

/** The library asks to read its own models and a folder outside itself. */
function workspace() {
  const library = manifest({
    name: "reader",
    entry: "src/index.ts",
    python: 'allow_fs_read = ["models/", "../shared/"]',
  });
  return sandbox({
    "pkg.toml": '[workspace]\nmembers = ["reader", "app"]\n',
    "shared/open.txt": "open",
    "shared/closed.txt": "closed",
    "reader/pkg.toml": library.replace("[package]", '[package]\nfiles = ["models"]'),
    "reader/src/index.ts": READER,
    "reader/python/files.py": "def read(path): return open(path).read()",
    "reader/models/weights.txt": "weights",
    "app/pkg.toml": `[package]\nname = "app"\nentry = "src/main.js"\n\n[dependencies]\nreader = { workspace = true }\n
[ffi.python]\ninterpreter = "${PYTHON}"\nallow_fs_read = ["../shared/open.txt", "../reader/src/"]\n`,
    "app/src/main.js": MAIN,
  });
}

pythonTest("a dependency's Python is held to its own sandbox and to the program's", async () => {
  const box = workspace();
  const files = ["models/weights.txt", "../shared/open.txt", "../shared/closed.txt", "src/index.ts"];
  const expected = "weights open PermissionError PermissionError\n";
  expect((await box.ok(["run", "src/main.js", ...files], { cwd: "app" })).stdout).toBe(expected);
  await box.ok("build");
  expect(await box.exec(process.execPath, ["app/dist/main.js", ...files])).toMatchObject({
    stdout: expected,
  });

  const script = 'import("./dist/index.js").then(({ read }) => console.log(read("pkg.toml")))';
  expect(await box.exec(process.execPath, ["-e", script], { cwd: "reader" })).toMatchObject({
    stdout: "PermissionError\n",
  });

  const uncompiled = await box.exec(process.execPath, [
    "--experimental-detect-module",
    "app/src/main.js",
    ...files,
  ]);
  expect([uncompiled.code, uncompiled.stderr]).toEqual([
    1,
    expect.stringContaining("hold only in code that pkg has compiled"),
  ]);

  box.write({
    "reader/python/files.py": "from added import read",
    "reader/python/added.py": "read = str.upper",
  });
  expect((await box.ok("run src/main.js new", { cwd: "app" })).stdout).toBe("NEW\n");
});

pythonTest("a packed library carries its Python and its sandbox to plain npm and Node", async () => {
  const box = workspace();
  await box.ok("pack", { cwd: "reader" });
  box.write({ "../plain/package.json": { type: "module" }, "../plain/main.js": MAIN });
  const options = { cwd: "../plain" };
  const installed = await box.exec("npm", ["install", box.path("reader/reader-1.0.0.tgz")], options);
  expect(installed).toMatchObject({ code: 0 });
  const ran = await box.exec(process.execPath, ["main.js", "models/weights.txt", "package.json"], options);
  expect(ran).toMatchObject({ code: 0, stdout: "weights PermissionError\n" });
});

pythonTest("Tya, Cyrus and Rim call Python too", async () => {
  const box = sandbox({
    "pkg.toml": manifest({ entry: "main.tya" }),
    "main.tya": 'import @stdlib/python as py\n\nprint(py.import("math").call("hypot", [1.5, 2]))\n',
    "main.rim":
      'let mod py package "@stdlib/python"\n    pro module name call\nin val tau = call (py.import "math") "tau"\n',
    "main.cyr": `import std::libc{printf};
import py: "@stdlib/python";

pub fn main() {
    const count: int64 = py::import_user_module("counts").call("count", {"tea"});
    printf("%ld\\n", count);
}
`,
    "python/counts.py": "count = len",
  });
  const printed = [];
  for (const args of ["main.tya", "main.cyr", "main.rim --entry tau"])
    printed.push((await box.ok(`run ${args}`)).stdout);
  expect(printed).toEqual(["2.5\n", "3\n", `${2 * Math.PI}\n`]);
});
