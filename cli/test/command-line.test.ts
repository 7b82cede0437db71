import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { testWith } from "./support/requirements.ts";
import { PKG_BIN, REPO_ROOT, sandbox } from "./support/sandbox.ts";

const PROJECT = {
  "package.json": {
    workspaces: ["libs/*"],
    scripts: { "lint:all": "echo linted", "two words": "true" },
    dependencies: { "@acme/money": "*" },
  },
  "libs/money/package.json": { name: "@acme/money", version: "1.0.0", scripts: { greet: "echo hello" } },
  "server.tya": 'print("up")\n',
};

test("every command has help with an example of itself, and a row in the manual", async () => {
  const box = sandbox();
  const names = [...(await box.ok("--help")).stdout.matchAll(/^ {2}(\S+(?: \S+)*) {2}/gm)].map(
    ([, name]) => name,
  );
  expect(names).toEqual(expect.arrayContaining(["add", "completions", "registry token create"]));
  const manual = fs.readFileSync(path.join(REPO_ROOT, "docs/commands.md"), "utf8");
  for (const name of names) {
    expect((await box.ok(`${name} --help`)).stdout).toMatch(new RegExp(`^Example:\\n.*pkg ${name}\\b`, "m"));
    expect(manual).toContain(`\`${name}\``);
  }
});

test.each([
  ["isntall", "did you mean `install`?"],
  ["registry token crate", "did you mean `create`?"],
  ["store empty", "one of verify, prune"],
  ["add --dv x", "did you mean `--dev`?"],
  ["ci", "pkg install --frozen-lockfile"],
  ["watch", "pkg run --watch"],
  ["lint:all", "`pkg run lint:all`"],
  ["--filter @acme/money greet", "`pkg run --filter @acme/money greet`"],
  ["server.tya", "`pkg run server.tya`"],
  ["completions bsah", "did you mean `bash`?"],
])("`pkg %s` gets a suggestion", async (line, hint) => {
  expect(await sandbox(PROJECT).pkg(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(hint) });
});

test("a clone that was linked before it was built says what to run", async () => {
  const box = sandbox({ "cli/bin/pkg.cjs": fs.readFileSync(PKG_BIN) });
  const { code, stderr } = await box.exec(process.execPath, ["cli/bin/pkg.cjs", "install"]);
  expect([code, stderr]).toEqual([
    1,
    `error: pkg is not built yet\nhint: run \`npm run setup\` in ${box.dir}\n`,
  ]);
});

test("npm's short names work, and options may come before the command", async () => {
  const box = sandbox(PROJECT);
  await box.ok("i");
  expect(box.exists("node_modules/@acme/money")).toBe(true);
  expect((await box.ok("--filter @acme/money run greet")).stdout).toContain("hello");
  // Here `test` is the filter's value, and no command.
  expect((await box.pkg("--filter test build")).stderr).toContain("`test`");
});

testWith(["tmux"], "help breaks between words in a narrow terminal", async () => {
  const box = sandbox();
  const tmux = (...args) => box.exec("tmux", ["-S", path.join(box.root, "tmux"), ...args]);
  const show = ["sh", "-c", '"$0" "$1" publish --help; read line', process.execPath, PKG_BIN];
  await tmux("new-session", "-d", "-x", "60", "-y", "50", ...show);
  try {
    // With -J, lines that the terminal had to break are joined again.
    const screen = async () => (await tmux("capture-pane", "-p", "-J")).stdout;
    await vi.waitFor(async () => expect(await screen()).toContain("Example:"), {
      timeout: 30_000,
      interval: 100,
    });
    expect((await screen()).split("\n").filter((line) => line.trimEnd().length > 60)).toEqual([]);
  } finally {
    await tmux("kill-server");
  }
});

describe.each([
  { shell: "bash", start: "bash --norc", load: 'eval "$(pkg completions bash)"' },
  {
    shell: "zsh",
    start: "zsh -f",
    load: 'autoload -U compinit; compinit -uD; eval "$(pkg completions zsh)"',
  },
  {
    shell: "fish",
    start: "fish --no-config",
    load: "set fish_autosuggestion_enabled 0; pkg completions fish | source",
  },
])("in $shell", ({ shell, start, load }) => {
  testWith([shell, "tmux"], "Tab completes commands, options, values, names and files", async () => {
    const box = sandbox(PROJECT);
    const bin = path.join(box.root, "bin");
    fs.mkdirSync(bin);
    fs.symlinkSync(PKG_BIN, path.join(bin, "pkg"));
    Object.assign(box.env, { PATH: `${bin}:${box.env.PATH}`, LANG: "C.UTF-8", SHELL: "/bin/sh" });
    const tmux = (...args) => box.exec("tmux", ["-S", path.join(box.root, "tmux"), ...args]);
    const shows = (text) =>
      vi.waitFor(async () => expect((await tmux("capture-pane", "-p")).stdout).toContain(text), {
        timeout: 30_000,
        interval: 100,
      });
    await tmux("new-session", "-d", "-x", "200", start);
    try {
      await tmux("send-keys", `${load}; echo loaded | tr a-z A-Z`, "Enter");
      await shows("LOADED");
      for (const [typed, completed] of [
        ["pkg outd", "pkg outdated"],
        ["pkg registry token rev", "pkg registry token revoke"],
        ["pkg install --froz", "pkg install --frozen-lockfile"],
        ["pkg init --lang cor", "pkg init --lang corvid"],
        ["pkg remove @acme/m", "pkg remove @acme/money"],
        ["pkg build --filter @a", "pkg build --filter @acme/money"],
        ["pkg run lint:a", "pkg run lint:all"],
        ["pkg run tw", "pkg run two\\ words"],
        ["pkg run serv", "pkg run server.tya"],
      ]) {
        await tmux("send-keys", "C-u", typed, "Tab");
        await shows(completed);
      }
      // A shell that is killed writes its history while the sandbox is being removed.
      await tmux("send-keys", "C-u", "exit", "Enter");
      await vi.waitFor(async () => expect((await tmux("has-session")).code).not.toBe(0), { timeout: 30_000 });
    } finally {
      await tmux("kill-server");
    }
  });
});
