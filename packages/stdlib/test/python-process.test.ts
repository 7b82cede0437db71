import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { isAlive, manifest, PYTHON, pythonProject, pythonTest, resultOf } from "./support/python.ts";

const SOURCE = `
import os, signal, subprocess, sys, time
count = 0
def next_count():
    global count
    count += 1
    return count
def chatter():
    print('[true,"forged"]')
    os.write(1, b"raw\\n")
    subprocess.run(["echo", "child"])
    return sys.stdin.read() + "real"
def fork(): return "parent" if os.fork() else "child"
def leave(): sys.exit(3)
def die(): os._exit(7)
def fault(): os.kill(os.getpid(), signal.SIGSEGV)
def variables(): return dict(os.environ)
def linger():
    print("pids", os.getppid(), os.getpid(), subprocess.Popen(["sleep", "30"], start_new_session=True).pid, "!")
def wait():
    linger()
    time.sleep(30)
log = open("log.txt", "w")
log.write("flushed at exit")
`;

pythonTest("one process serves a run, whatever it prints, and a new one follows a crash", async () => {
  const body = `return [
    ...["next_count", "chatter", "fork", "leave", "next_count"].map((name) => attempt(name)),
    ...["die", "fault"].map((name) => own.tryCall(name).error.message),
    attempt("next_count"),
  ];`;
  const box = pythonProject({ source: SOURCE, body });
  expect(await resultOf(box, { input: "the program's own" })).toEqual([
    ...[1, "real", "parent", "exception SystemExit", 2],
    "the Python interpreter crashed: it exited with code 7",
    "the Python interpreter crashed: it was killed by SIGSEGV",
    1,
  ]);
  expect(box.read("log.txt")).toBe("flushed at exit");
  expect(await box.ok("run")).toMatchObject({ stdout: "", stderr: '[true,"forged"]\nraw\nchild\n' });
});

pythonTest("Python gets only the variables that it needs, and those that the manifest names", async () => {
  const box = pythonProject({
    source: SOURCE,
    body: 'return attempt("variables");',
    python: 'env = ["MODEL"]',
  });
  const env = { PKG_TOKEN: "secret", NPM_TOKEN: "secret", API_KEY: "secret", MODEL: "small" };
  const variables = await resultOf(box, { env });
  expect(JSON.stringify(variables)).not.toContain("secret");
  expect(variables).toMatchObject({ MODEL: "small", HOME: box.root });
});

pythonTest("nothing outlives the program, whether it ends or is killed in a call", async () => {
  const box = pythonProject({ source: SOURCE, body: "attempt(process.argv[2]);" });
  for (const name of ["linger", "wait"]) {
    const started = box.startPkg(["run", "src/main.js", name]);
    const pids = (await started.waitFor(/pids (\d+) (\d+) (\d+) !/)).slice(1);
    if (name === "wait") {
      expect(pids.filter(isAlive)).toEqual(pids);
      started.child.kill("SIGKILL");
    }
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), { timeout: 20_000 });
  }
});

pythonTest(
  "a missing module or name is explained, and an own module may share a library's name",
  async () => {
    const body = `return [
    py.tryImport("no_such_library").error, py.tryImport("os.nothing").error, py.tryImportUserModule("owm").error,
    py.tryImportUserModule("sys").error, py.tryImportUserModule("broken").error, own.tryCall("next_cuont").error,
    py.importUserModule("json").call("whose"), py.import("json").call("dumps", [[1]]),
    py.importUserModule("tools.deep").call("whose"), py.import("math").call("pi"),
  ];`;
    const files = {
      "python/json.py": "def whose(): return 'mine'",
      "python/broken.py": "import no_such_library",
      "python/tools/deep.py": "import own\ndef whose(): return own.__name__",
    };
    const failed = (kind, text) => expect.objectContaining({ kind, message: expect.stringContaining(text) });
    expect(await resultOf(pythonProject({ source: SOURCE, body, files }))).toEqual([
      failed("module-not-found", `no module \`no_such_library\` in ${PYTHON}`),
      failed("module-not-found", "`os.nothing`"),
      failed("module-not-found", "did you mean `own`?"),
      failed("module-not-found", "`sys`"),
      failed("exception", "ModuleNotFoundError"),
      failed("not-found", "did you mean `next_count`?"),
      ...["mine", "[1]", "own", Math.PI],
    ]);
  },
);

pythonTest("the interpreter is the active environment's, then .venv's, then the PATH's", async () => {
  const box = sandbox({
    "main.js": 'import * as py from "@stdlib/python";\nconsole.log(py.import("sys").call("executable"));',
  });
  const which = async (env) => await box.pkg("run main.js", { env: { PATH: box.path("bin"), ...env } });
  const link = (name) => {
    fs.mkdirSync(box.path(`${name}/..`), { recursive: true });
    fs.symlinkSync(PYTHON, box.path(name));
    return `${box.path(name)}\n`;
  };
  expect(await which()).toMatchObject({ code: 1, stderr: expect.stringContaining("Python was not found") });
  for (const name of ["bin/python3", ".venv/bin/python"]) {
    const expected = link(name);
    expect((await which()).stdout).toBe(expected);
  }
  const active = link("active/bin/python");
  expect((await which({ VIRTUAL_ENV: box.path("active") })).stdout).toBe(active);
});

test.each([
  ["tools/none", "there is no Python at `tools/none`"],
  ["tools/other", "did not start as Python 3.8 or later"],
])("the interpreter %s is refused", async (interpreter, message) => {
  const box = sandbox({
    "pkg.toml": manifest({ entry: "main.cor", python: `interpreter = "${interpreter}"` }),
    "main.cor": 'import "@stdlib/python" as py\n\nagent main():\n    let np = py.import("numpy")\n',
    "tools/other": "#!/bin/sh\nexit 1\n",
  });
  fs.chmodSync(box.path("tools/other"), 0o755);
  const { code, stderr } = await box.pkg("run");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/error\[python-not-found\].*\n --> main.cor:4/)]);
  expect(stderr).toContain(message);
});
