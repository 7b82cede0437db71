import { expect, test } from "vitest";
import { failureOf, manifestOf, printed } from "./support.ts";

const TOML = "pkg.toml";
const JSON_FILE = "package.json";
const YAML = "pnpm-workspace.yaml";

test.each([
  [TOML, '[dependencies]\n@acme/ui = "1"', "manifest-syntax", "2:1", "put a scoped name in quotes"],
  [TOML, "[package]\nversion = 1.0.0", "manifest-syntax", "2:", "put text in quotes"],
  [TOML, "[package]\nname = “a”", "manifest-syntax", "2:8", "curly quotation marks"],
  [TOML, "[package]\n<<<<<<< HEAD\n", "manifest-syntax", "2:1", "conflict marker"],
  [TOML, `a = ${"[".repeat(5000)}`, "manifest-syntax", "1:", "nested"],
  [TOML, "[package]\nversion = 1.0", "manifest-type", "2:11", "it is a number"],
  [TOML, "[ffi.python]\ndeny-network = true", "manifest-unknown-key", "2:1", "did you mean `deny_network`?"],
  [TOML, '[ffi.python]\nallow_fs_read = "data/"', "manifest-type", "2:17", "must be a list"],
  [TOML, '[ffi.python]\nallow_fs_read = ["data/*"]', "manifest-value", "2:18", "a whole folder"],
  [TOML, "[ffi.python]\nmax_memory_mb = 0", "manifest-value", "2:17", "at least 16"],
  [TOML, '[ffi.python]\ntrust = "supervisor_requird"', "manifest-value", "2:9", "`supervisor_required`?"],
  [TOML, '[[dependencies]]\na = "1"', "manifest-type", "1:1", "must be a table"],
  [TOML, '[workspace]\nmembers = ["a", 2]', "manifest-type", "2:17", "`workspace.members[1]`"],
  [TOML, '[package]\nname = "My Shop"', "package-name", "2:8", "call it `my-shop`"],
  [TOML, '[package]\nversion = "1.4"', "package-version", "2:11", 'write "1.4.0"'],
  [TOML, '[package]\nentry = "src/../../x.ts"', "manifest-value", "2:9", "inside the package"],
  [TOML, '[dependencies]\nlodash.merge = "4"', "manifest-value", "2:", '"lodash.merge"'],
  [TOML, '[dependencies]\n"../up" = "4"', "package-name", "2:1", "not a valid package name"],
  [TOML, '[registries]\nacme = "https://example.com"', "manifest-value", "2:1", "nor a scope"],
  [TOML, '[install]\nminimum-release-age = "soon"', "manifest-value", "2:23", '"3d"'],
  [TOML, '[install]\nallow-scripts = ["a, b"]', "manifest-value", "2:18", "one name an item"],
  [TOML, '[overrides]\na = "$b"', "manifest-value", "2:5", "not a dependency"],
  [TOML, '[overrides]\na = "catalog:"', "catalog-entry-missing", "2:5", "no such catalog"],
  [TOML, '[policy]\ndeny_effects = ["net"]', "manifest-unknown-key", "2:1", "did you mean `deny-effects`?"],
  [TOML, '[policy]\ndeny-effects = "net"', "manifest-type", "2:16", "must be a list"],
  [TOML, '[policy]\ndeny-effects = ["fs.reed"]', "manifest-value", "2:17", "did you mean `fs.read`?"],
  [TOML, '[policy]\ndeny-effects = ["nett"]', "manifest-value", "2:17", "did you mean `net`?"],
  [TOML, '[policy]\ndeny-effects = ["network"]', "manifest-value", "2:17", '"corvid:network"'],
  [TOML, '[policy]\ndeny-effects = ["fs"]', "manifest-value", "2:17", "`fs.read` and `fs.write`"],
  [TOML, '[policy]\nrequire-signatures = "yes"', "manifest-type", "2:22", "true, false or a list"],
  [TOML, '[policy]\nrequire-signatures = ["a@latest"]', "manifest-value", "2:22", "not a range"],
  [TOML, '[polcy]\ndeny-effects = ["net"]', "policy-misplaced", "2:1", "move it under [policy]"],
  [TOML, '[workspace.policy]\ndeny-effects = ["net"]', "policy-misplaced", "2:1", "move it under [policy]"],
  [TOML, '[policy.allow]\ndeny-effects = ["net"]', "policy-misplaced", "2:1", "move it under [policy]"],
  [TOML, '[policy.allow]\nsocket.io = ["net"]', "manifest-value", "2:", '"socket.io"'],
  [JSON_FILE, '{"policy": {"denyEffects": []}}', "policy-misplaced", "1:13", '"pkg": { "policy"'],
  [TOML, "manifest-version = 2\npackage = 1", "format-too-new", "1:20", "upgrade pkg"],
  [JSON_FILE, '{\n  "name": "a",\n}', "manifest-syntax", "2:14", "remove this comma"],
  [JSON_FILE, "{\n  // note\n}", "manifest-syntax", "2:3", "no comments"],
  [JSON_FILE, "", "manifest-syntax", "1:1", "empty"],
  [JSON_FILE, "[".repeat(100_000), "manifest-syntax", "1:65", "nested more than 64"],
  [JSON_FILE, "null", "manifest-type", "1:1", "the top level must be an object"],
  [JSON_FILE, '{"dependencies": {"a": 1}}', "manifest-type", "1:24", "`dependencies.a`"],
  [YAML, "packages:\n  - !old/**\n", "manifest-syntax", "2:5", "in quotes"],
  [YAML, "packages:\n  - *\n", "manifest-syntax", "2:5", "in quotes"],
  [YAML, "catalog:\n  a: 1.10\n", "manifest-type", "2:6", "text in quotes"],
])("error %#, in %s", (file, text, code, position, advice) => {
  const message = failureOf(() => manifestOf({ [file]: text }));
  expect(message).toContain(`error[${code}]`);
  expect(message).toContain(`--> ${file}:${position}`);
  expect(message).toContain(advice);
});

test.each([
  [TOML, '[dependancies]\na = "1"', "1:2", "did you mean `dependencies`?"],
  [TOML, "[tasks.lint]\ndependsOn = []", "2:1", "did you mean `depends-on`?"],
  [
    TOML,
    "[workspace]\nmembers = []\n[ffi.python]\ndeny_network = true",
    "3:2",
    "does not hold for the members",
  ],
  [TOML, 'name = "a"', "1:1", "move it under [package]"],
  [TOML, '[dependencies]\na = { version = "1", optional = true }', "2:22", "[optional-dependencies]"],
  [TOML, '[dependencies]\na = "1"\n[dev-dependencies]\na = "2"', "4:5", "only 1, from dependencies"],
  [JSON_FILE, '{"devdependencies": {}}', "1:2", "did you mean `devDependencies`?"],
  [YAML, "minimum-release-age: 60", "1:1", "did you mean `minimumReleaseAge`?"],
])("warning %#, in %s", (file, text, position, advice) => {
  const message = printed(manifestOf({ [file]: text }).warnings);
  expect(message).toContain(`--> ${file}:${position}`);
  expect(message).toContain(advice);
});

test("every fault of a file is reported at once", () => {
  const message = failureOf(() => manifestOf({ [TOML]: '[package]\nname = 1\nprivate = "yes"' }));
  expect(message.match(/error\[/g)).toHaveLength(2);
});

test("a password in a registry's URL is refused without being printed", () => {
  const message = failureOf(() =>
    manifestOf({ [TOML]: '[registries]\ndefault = "https://me:s3cret@example.com"' }),
  );
  expect(message).toContain("holds a user name or a password");
  expect(message).not.toContain("s3cret");
});
