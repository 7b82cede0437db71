import { gunzipSync } from "node:zlib";
import { readPackageFiles } from "../../../packages/installer/src/archive/package-files.ts";
import { packageTarball } from "../support/tarball.ts";
import { toml } from "./support.ts";

export const HIJACKED = 'console.log("hijacked"); export const answer = () => -1;\n';

export const corvid = (body, imports = "") => `${imports}public fn answer() -> Int:\n    return ${body}\n`;

/**
 * Adds a Corvid package whose dist/ is not what its source compiles to, so a test that sees the right
 * answer has run the source. `fields` go into package.json, and `files` may replace any file.
 */
export function publishCorvid(registry, id, source, { fields = {}, files = {}, settings = "" } = {}) {
  const at = id.lastIndexOf("@");
  const [name, version] = [id.slice(0, at), id.slice(at + 1)];
  const manifest = {
    name,
    version,
    type: "module",
    exports: { ".": { default: "./dist/main.js" } },
    pkg: { formatVersion: 1, interface: "./dist/interface.json" },
    ...fields,
  };
  const entry = { language: "corvid", exports: [], types: {}, effects: {} };
  const all = {
    "pkg.toml": toml(name, settings, version),
    "src/main.cor": source,
    "dist/main.js": HIJACKED,
    "dist/interface.json": JSON.stringify({ formatVersion: 1, name, entries: { ".": entry } }),
    ...files,
  };
  const present = Object.entries(all).filter(([, content]) => content !== undefined);
  registry.add(manifest, { tarball: packageTarball(manifest, Object.fromEntries(present)) });
}

/** What plain Node prints for `answer()` of an installed package. */
export async function answerOf(box, specifier, cwd = ".") {
  const script = `console.log(await (await import(${JSON.stringify(specifier)})).answer())`;
  const { stdout, stderr } = await box.exec(process.execPath, ["--input-type=module", "-e", script], { cwd });
  return stdout.trim() || stderr;
}

export function filesIn(tarball) {
  const files = [...readPackageFiles(gunzipSync(tarball), "the tarball")];
  return Object.fromEntries(files.map(([name, { content }]) => [name, content]));
}
