import { expect, test } from "vitest";
import { solved } from "./support.ts";

const packages = {
  "a@1.0.0": { dependencies: { mid: "1", leaf: "^1.0.0" } },
  "b@1.0.0": { dependencies: { mid: "1" } },
  "mid@1.0.0": { dependencies: { leaf: "^2.0.0" } },
  "leaf@1.0.0": {},
  "leaf@2.0.0": {},
  "leaf@3.0.0": {},
  "fork@1.0.0": {},
};
const project = { a: "1", b: "1" };
const rule = (spec, parents = [], range = undefined) => ({ target: { name: "leaf", range }, parents, spec });
const leaves = ({ at }) =>
  [at("a>leaf"), at("a>mid>leaf"), at("b>mid>leaf")].map((id) => id ?? "none").join(" ");

test.each([
  ["everywhere", [rule("3")], "leaf@3.0.0 leaf@3.0.0 leaf@3.0.0"],
  ["by range", [rule("3", [], "<2")], "leaf@3.0.0 leaf@2.0.0 leaf@2.0.0"],
  ["under a direct parent", [rule("3", [{ name: "a", direct: true }])], "leaf@3.0.0 leaf@2.0.0 leaf@2.0.0"],
  [
    "anywhere below a parent",
    [rule("3", [{ name: "a", direct: false }])],
    "leaf@3.0.0 leaf@3.0.0 leaf@2.0.0",
  ],
  [
    "under another version",
    [rule("3", [{ name: "a", range: "2", direct: true }])],
    "leaf@1.0.0 leaf@2.0.0 leaf@2.0.0",
  ],
  [
    "most specific first",
    [rule("1", [{ name: "mid", direct: true }]), rule("3")],
    "leaf@3.0.0 leaf@1.0.0 leaf@1.0.0",
  ],
  ["with an alias", [rule("npm:fork@1")], "fork@1.0.0 fork@1.0.0 fork@1.0.0"],
  ["by removal", [rule("-")], "none none none"],
])("an override applies %s, to a new lockfile and to an old one", async (_, overrides, expected) => {
  const fresh = await solved(project, packages, { overrides });
  expect(leaves(fresh)).toBe(expected);
  const { lockfile: previous } = await solved(project, packages);
  expect(leaves(await solved(project, packages, { overrides, previous }))).toBe(expected);
  expect((await solved(project, packages, { overrides, previous: fresh.lockfile })).text).toBe(fresh.text);
  expect(leaves(await solved(project, packages, { previous: fresh.lockfile }))).toBe(
    "leaf@1.0.0 leaf@2.0.0 leaf@2.0.0",
  );
});

test("an override settles a peer's range too", async () => {
  const withPeer = { ...packages, "p@1.0.0": { peerDependencies: { leaf: "1" } } };
  const { warnings } = await solved({ p: "1", leaf: "3" }, withPeer, { overrides: [rule("3")] });
  expect(warnings).toEqual([]);
});
