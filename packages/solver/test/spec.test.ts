import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSpec } from "../src/index.ts";

const git = (url, ref) => ({ kind: "git", url, ref });

test.each([
  ["^1.2.3 || 2.x", { kind: "range", name: "a", range: "^1.2.3 || 2.x" }],
  ["beta", { kind: "tag", name: "a", tag: "beta" }],
  ["npm:@s/b@~1", { kind: "range", name: "@s/b", range: "~1" }],
  ["npm:b", { kind: "range", name: "b", range: "*" }],
  ["workspace:^", { kind: "workspace", name: "a", range: "*" }],
  ["workspace:@s/b@^1", { kind: "workspace", name: "@s/b", range: "^1" }],
  ["workspace:../b", { kind: "workspace-path", path: "../b" }],
  ["link:..\\b", { kind: "link", path: "../b" }],
  ["file:vendor/b.tgz", { kind: "file", path: "vendor/b.tgz" }],
  ["vendor/b-1.0.0.tgz", { kind: "file", path: "vendor/b-1.0.0.tgz" }],
  ["../my lib", { kind: "directory", path: "../my lib" }],
  ["https://example.com/b.tgz", { kind: "tarball", url: "https://example.com/b.tgz" }],
  ["owner/repo#v1", git("https://github.com/owner/repo.git", "v1")],
  ["gitlab:group/sub/repo", git("https://gitlab.com/group/sub/repo.git")],
  ["git+https://example.com/b.git#semver:^1", git("https://example.com/b.git", "semver:^1")],
  ["git+ssh://git@example.com:team/b.git", git("git@example.com:team/b.git")],
  ["git+ssh://git@example.com:2222/b.git", git("ssh://git@example.com:2222/b.git")],
  ["git+file:///srv/b#main", git("file:///srv/b", "main")],
  ["git+ssh://-oProxyCommand=x/b", undefined],
  ["patch:a@1#fix.patch", undefined],
  ["not a range", undefined],
  ["alias@npm:b", undefined],
])("%s", (text, expected) => {
  expect(parseSpec("a", text)).toEqual(expected);
});

test("any text is read or refused, and no git URL can pass for an option", () => {
  const pieces = [
    "npm:",
    "git+",
    "ssh://",
    "file:",
    "workspace:",
    "@",
    "/",
    "#",
    "-",
    "a",
    "1",
    ".",
    ":",
    "^",
    " ",
  ];
  const texts = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
  fc.assert(
    fc.property(texts, (text) => !parseSpec("a", text)?.url?.startsWith("-")),
    { seed: 1, numRuns: 2000 },
  );
});
