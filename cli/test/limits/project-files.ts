import { cappedSandbox, refusalOf, writeSparse } from "./capped.ts";
import { constant } from "./source.ts";

const NAMED = '[package]\nname = "app"\nversion = "1.0.0"\n';
const installing = (text) => refusalOf(cappedSandbox({ "pkg.toml": text }), "install");
const filtering = (selector) =>
  refusalOf(cappedSandbox({ "pkg.toml": NAMED }), ["build", "--filter", selector]);

const largeFile = (name, command) => (limit) => {
  const box = cappedSandbox({ "package.json": { name: "app", scripts: { build: "true" } } });
  writeSparse(box, name, limit + 1);
  return refusalOf(box, command);
};

export const PROJECT_FILES = {
  "A manifest": [constant("manifest MAX_MANIFEST_BYTES"), largeFile("pkg.toml", "install")],
  "Nesting in a manifest": [
    constant("manifest MAX_NESTING"),
    (n) => installing(`a = ${"[".repeat(n + 1)}${"]".repeat(n + 1)}`),
  ],
  "Characters in a package's name": [
    constant("manifest MAX_NAME_LENGTH"),
    (n) => installing(NAMED.replace("app", "a".repeat(n + 1))),
  ],
  "Characters in a version": [
    constant("manifest MAX_VERSION_LENGTH"),
    (n) => installing(NAMED.replace("1.0.0", "1.0.0-".padEnd(n + 1, "a"))),
  ],
  "Characters in a dependency's spec": [
    constant("solver MAX_SPEC_LENGTH"),
    (n) => installing(`[dependencies]\nlib = "${"a".repeat(n + 1)}"`),
  ],
  "Faults reported for a manifest": [constant("manifest MAX_REPORTED_FAULTS")],
  "`pkg.lock`, or another tool's lockfile": [
    constant("lockfile MAX_LOCKFILE_BYTES"),
    largeFile("pkg.lock", "install"),
  ],
  "`.npmrc`": [constant("manifest MAX_NPMRC_BYTES"), largeFile(".npmrc", "install")],
  "`turbo.json`": [constant("builder MAX_BYTES"), largeFile("turbo.json", "build")],
  "Characters in a `--filter`": [
    constant("manifest MAX_SELECTOR_LENGTH"),
    (n) => filtering("a".repeat(n + 1)),
  ],
  "Wildcards in a `--filter`": [constant("manifest MAX_WILDCARDS"), (n) => filtering("a*".repeat(n + 1))],
};
