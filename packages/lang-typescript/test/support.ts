import fs from "node:fs";
import path from "node:path";
import { Compiler } from "@pkg/compiler";
import { positionAt } from "@pkg/diagnostics";
import { afterAll, expect } from "vitest";
import { sandbox } from "../../../cli/test/support/sandbox.ts";
import { loadWorkspace, readManifest } from "../../manifest/src/index.ts";
import { createTypeScriptFrontEnd } from "../src/index.ts";

// One compiler serves a whole test file, as one serves a whole build.
export const frontEnd = createTypeScriptFrontEnd();
const compiler = new Compiler({
  batchFrontEnd: frontEnd,
  languages: [],
  runtimeDir: "/none/runtime",
  stdlibDir: "/none/stdlib",
  buildId: "test",
});
afterAll(() => compiler.close());

export function manifest(name, { entry = "src/index.ts", dependencies = [], members = [] } = {}) {
  const lines = [
    ...dependencies.map((each) => `"${each}" = "1.0.0"`),
    ...members.map((each) => `"${each}" = { workspace = true }`),
  ];
  return `[package]\nname = "${name}"\nversion = "1.0.0"\nentry = "${entry}"\n[dependencies]\n${lines.join("\n")}\n`;
}

/** The files of an installed npm package. */
export function npmPackage(name, files, fields = {}) {
  const all = { "package.json": { name, version: "1.0.0", ...fields }, ...files };
  return Object.fromEntries(
    Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}

/** A folder whose packages are compiled by the real core. Unless it has a manifest, it is the package `app`. */
export function project(files, options) {
  const box = sandbox({ "pkg.toml": manifest("app", options), ...files });

  async function compile(dir = ".", { cached = true } = {}) {
    const result = await compiler.compilePackage({
      workspace: loadWorkspace(box.dir),
      manifest: readManifest(box.path(dir)),
      cacheDir: cached ? path.join(box.path(dir), ".pkg") : undefined,
    });
    const errors = result.diagnostics.map(({ at, message }) => {
      const { line, column } = at ? positionAt(at.source, at.start) : {};
      return at ? `${path.basename(at.source.path)}:${line}:${column} ${message}` : message;
    });
    return { ...result, errors };
  }

  async function build(dir = ".") {
    const result = await compile(dir);
    expect(result.errors).toEqual([]);
    box.remove(`${dir}/dist`);
    box.write(
      Object.fromEntries([...result.files].map(([file, content]) => [`${dir}/dist/${file}`, content])),
    );
    return { ...result, interface: JSON.parse(result.files.get("interface.json")).entries["."] };
  }

  async function run(entry = "index.js") {
    await build();
    const { code, stdout, stderr } = await box.exec(process.execPath, [
      "--enable-source-maps",
      `dist/${entry}`,
    ]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    return stdout.trim();
  }

  /** Makes the member in the folder `name` a dependency of the one in `from`, as an install would. */
  function link(from, name) {
    fs.mkdirSync(box.path(`${from}/node_modules`), { recursive: true });
    fs.mkdirSync(box.path(`${name}/dist`), { recursive: true });
    fs.symlinkSync(box.path(`${name}/dist`), box.path(`${from}/node_modules/${name}`), "junction");
  }

  return Object.assign(box, { compile, build, run, link });
}

/** A type of the neutral model on one line. */
export function show(type) {
  const field = ({ name, optional, rest, type: of }) =>
    `${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${show(of)}`;
  const fields = (list) => `{ ${list.map(field).join(", ")} }`;
  switch (type.kind) {
    case "function": {
      const effects = type.effects ? ` uses [${type.effects}]` : "";
      return `${type.async ? "async " : ""}(${type.parameters.map(field).join(", ")}) => ${show(type.result)}${effects}`;
    }
    case "named":
      return type.id;
    case "parameter":
      return type.name;
    case "union":
      return type.members.map(show).join(" | ");
    case "object":
    case "shape":
    case "record":
      return fields(type.fields);
    case "sum":
      return type.variants.map((variant) => `${variant.name} ${fields(variant.fields)}`).join(" / ");
    case "alias":
      return show(type.type);
    default: {
      const parts = [type.key, type.element, type.value, type.error, type.of].filter(Boolean).map(show);
      return parts.length === 0
        ? type.kind
        : `${type.kind}<${[...parts, type.absent ?? []].flat().join(", ")}>`;
    }
  }
}

/** An interface as lines of text: its functions and values by name, then its types by id. */
export function outline({ exports, types }) {
  const values = exports.filter(({ kind }) => kind !== "type");
  const signatures = (each) => [each.type, ...(each.overloads ?? [])].map(show).join(" & ");
  return Object.fromEntries([
    ...values.map((each) => [each.name, `${each.role ? `${each.role} ` : ""}${signatures(each)}`]),
    ...Object.entries(types).map(([id, definition]) => [id, show(definition)]),
  ]);
}
