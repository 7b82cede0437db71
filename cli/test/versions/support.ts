import { afterAll, beforeAll } from "vitest";
import { startRegistry } from "../support/registry.ts";
import { Sandbox, sandbox } from "../support/sandbox.ts";

/** In each language, the source of a library from the declarations that it is given. */
export const LANGUAGES = {
  typescript: {
    file: "src/main.ts",
    source: (...parts) => parts.join("\n"),
    add: "export function add(a: number, b: number): number { return a + b; }",
    addRenamed: "export function add(left: number, right: number): number { return right + left; }",
    half: "export function half(n: number): number { return n / 2; }",
  },
  corvid: {
    file: "src/main.cor",
    source: (...parts) => parts.join("\n"),
    add: "public fn add(a: Int, b: Int) -> Int:\n    return a + b\n",
    addRenamed: "public fn add(left: Int, right: Int) -> Int:\n    return right + left\n",
    half: "public fn half(n: Float) -> Float:\n    return n / 2.0\n",
  },
  tya: {
    file: "src/main.tya",
    source: (...parts) => ["module main", ...parts, ""].join("\n"),
    add: "  add = a, b -> a + b",
    addRenamed: "  add = left, right -> right + left",
    half: "  half = n -> n / 2",
  },
  cyrus: {
    file: "src/main.cyr",
    source: (...parts) => parts.join("\n"),
    add: "pub fn add(a: int64, b: int64) int64 { return a + b; }",
    addRenamed: "pub fn add(left: int64, right: int64) int64 { return right + left; }",
    half: "pub fn half(n: float64) float64 { return n / 2.0; }",
  },
  rim: {
    file: "src/main.rim",
    source: (...parts) => [...parts.map((part) => `val ${part}`), ""].join("\n"),
    add: "add a b = a + b",
    addRenamed: "add left right = right + left",
    half: "half n = n / 2",
  },
};

export const manifest = (name, version, entry = "src/main.cor", rest = "") =>
  `[package]\nname = "${name}"\nversion = "${version}"\nentry = "${entry}"\n${rest}`;

/** One registry for a file's tests, which keep apart by their packages' names. */
export function sharedRegistry() {
  const host = new Sandbox();
  const registry = { url: "", env: {} };
  beforeAll(async () => {
    Object.assign(registry, await startRegistry(host));
  });
  afterAll(() => host.dispose());
  return {
    project(files) {
      const box = sandbox(files);
      Object.assign(box.env, registry.env);
      return box;
    },
    async versionsOf(name) {
      const response = await fetch(new URL(name.replace("/", "%2f"), registry.url));
      return (await response.json()).versions;
    },
  };
}

export const json = async (box, args, options) =>
  JSON.parse((await box.ok(`${args} --json`, options)).stdout);
