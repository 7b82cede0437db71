import { expect, test } from "vitest";
import { importer, solved } from "./support.ts";

const react = { "react@17.0.0": {}, "react@18.0.0": {} };
const needs = (peerDependencies, fields) => ({ peerDependencies, ...fields });
const optional = (name) => needs({ [name]: "*" }, { peerDependenciesMeta: { [name]: { optional: true } } });

test("the nearest dependent supplies a peer, however far down it is needed", async () => {
  const { at, ids } = await solved(
    { react: "18", legacy: "1", kit: "1" },
    {
      ...react,
      "legacy@1.0.0": { dependencies: { react: "17", kit: "1" } },
      "kit@1.0.0": { dependencies: { hooks: "1", util: "1" } },
      "hooks@1.0.0": needs({ react: "*" }),
      "util@1.0.0": {},
    },
  );
  expect(at("kit>hooks>react")).toBe("react@18.0.0");
  expect(at("legacy>kit>hooks>react")).toBe("react@17.0.0");
  expect(ids.filter((id) => /^(kit|util)/.test(id))).toEqual([
    "kit@1.0.0(react@17.0.0)",
    "kit@1.0.0(react@18.0.0)",
    "util@1.0.0",
  ]);
});

test("a package is the peer of its own plugins", async () => {
  const packages = {
    "host@1.0.0": { dependencies: { plugin: "1" } },
    "host@2.0.0": {},
    "plugin@1.0.0": needs({ host: "*" }),
  };
  expect((await solved({ renamed: "npm:host@1" }, packages)).at("renamed>plugin>host")).toBe("host@1.0.0");
});

test("a missing peer is installed once for all that miss it, out of the project's sight", async () => {
  const { at } = await solved(
    { a: "1", b: "1" },
    { ...react, "a@1.0.0": needs({ react: "17 || 18" }), "b@1.0.0": needs({ react: "17" }) },
  );
  expect([at("a>react"), at("b>react"), at("react")]).toEqual(["react@17.0.0", "react@17.0.0", undefined]);
});

test("missing peers that cannot agree get a version each", async () => {
  const { at } = await solved(
    { a: "1", b: "1" },
    { ...react, "a@1.0.0": needs({ react: "18" }), "b@1.0.0": needs({ react: "17" }) },
  );
  expect([at("a>react"), at("b>react")]).toEqual(["react@18.0.0", "react@17.0.0"]);
});

test("an optional peer is linked when it is there, and never installed", async () => {
  const packages = { ...react, "a@1.0.0": optional("react") };
  expect((await solved({ a: "1" }, packages)).ids).toEqual(["a@1.0.0"]);
  expect((await solved({ a: "1", react: "17" }, packages)).at("a>react")).toBe("react@17.0.0");
});

test("a peer outside its range is still the one supplied, with a warning", async () => {
  const { at, warnings } = await solved(
    { a: "1", react: "18" },
    { ...react, "a@1.0.0": needs({ react: "^17" }) },
  );
  expect(at("a>react")).toBe("react@18.0.0");
  expect(warnings).toMatchObject([{ code: "peer-mismatch", cause: "a@1.0.0 asks for ^17" }]);
});

test("there is one instance whether the same peer is supplied or installed", async () => {
  const { ids } = await solved(
    [importer(".", {}), importer("x", { kit: "1", react: "17" }), importer("y", { kit: "1" })],
    { ...react, "kit@1.0.0": { dependencies: { a: "1" } }, "a@1.0.0": needs({ react: "*" }) },
  );
  expect(ids).toEqual(["a@1.0.0", "kit@1.0.0", "react@17.0.0"]);
});

test("instances differ when only a peer's peer does", async () => {
  const { at } = await solved(
    [
      importer(".", {}),
      importer("x", { a: "1", b: "1", react: "17" }),
      importer("y", { a: "1", b: "1", react: "18" }),
    ],
    { ...react, "a@1.0.0": needs({ b: "*" }), "b@1.0.0": needs({ react: "*" }) },
  );
  expect([at("x:a>b>react"), at("y:a>b>react")]).toEqual(["react@17.0.0", "react@18.0.0"]);
});

test("the workspace root and its members supply peers, but only ones that fit", async () => {
  const { at, warnings } = await solved(
    [
      importer(".", { react: "18" }),
      importer("app", { a: "1", b: "1", c: "1" }),
      importer("core", {}, { name: "core", version: "1.0.0" }),
    ],
    {
      ...react,
      "a@1.0.0": optional("react"),
      "b@1.0.0": needs({ react: "17" }),
      "c@1.0.0": needs({ core: "1" }),
    },
  );
  expect([at("app:a>react"), at("app:b>react"), at("app:c>core")]).toEqual([
    "react@18.0.0",
    "react@17.0.0",
    "workspace:core",
  ]);
  expect(warnings).toEqual([]);
});

test("a project is not a peer for having the name of one", async () => {
  const root = importer(".", { a: "1" }, { name: "react", version: "1.0.0" });
  expect((await solved([root], { ...react, "a@1.0.0": needs({ react: "*" }) })).at("a>react")).toBe(
    "react@18.0.0",
  );
});

test("peers of each other form one cycle", async () => {
  const packages = { "a@1.0.0": needs({ b: "1" }), "b@1.0.0": needs({ a: "1" }) };
  for (const project of [{ a: "1" }, { a: "1", b: "1" }]) {
    const { at, ids } = await solved(project, packages);
    expect(ids).toEqual(["a@1.0.0", "b@1.0.0"]);
    expect(at("a>b>a")).toBe("a@1.0.0");
  }
});

test("a cycle of dependencies with peers running against it ends", async () => {
  const { ids } = await solved(
    { x: "1" },
    {
      "x@1.0.0": needs({ z: "1" }, { dependencies: { y: "1" } }),
      "y@1.0.0": needs({ x: "1" }, { dependencies: { z: "1" } }),
      "z@1.0.0": needs({ y: "1" }, { dependencies: { x: "1" } }),
    },
  );
  expect(ids).toEqual(["x@1.0.0", "y@1.0.0", "z@1.0.0"]);
});
