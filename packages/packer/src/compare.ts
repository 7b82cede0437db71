import { createHash } from "node:crypto";
import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { Parser, type ReadEntry } from "tar";
import type { PackageJson } from "./manifest-forms.ts";
import { originalOf } from "./sources.ts";

/** Fields that mean nothing once a package is installed, and that some clients drop when they pack. */
const AUTHORING_FIELDS = new Set(["devDependencies", "packageManager", "pnpm", "publishConfig", "scripts"]);
const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];

/** What the compiler writes, as against the assets that it copies. */
const GENERATED = /^dist\/(_pkg\/.*|interface\.json|docs\.json|.*\.([cm]?js|map|d\.[cm]?ts))$/;

/**
 * Whether two tarballs are the same release, though another client or another release of pkg packed one.
 * What pkg compiles follows from the sources beside it, so there only those are compared.
 */
export async function isSameRelease(first: Buffer, second: Buffer): Promise<boolean> {
  const [left, right] = await Promise.all([essenceOf(first), essenceOf(second)]);
  return left !== undefined && isDeepStrictEqual(left, right);
}

/** `undefined` for a tarball that cannot be read. */
async function essenceOf(tarball: Buffer): Promise<object | undefined> {
  try {
    const { hashes, packageJson } = await readTarball(tarball);
    const isCompiled = Object(packageJson.pkg).interface !== undefined;
    const files = [...hashes]
      .map(([file, hash]) => [(isCompiled && originalOf(file)) || file, hash] as const)
      .filter(([file]) => !(isCompiled && GENERATED.test(file)));
    const fields = Object.entries(packageJson).filter(
      ([field]) => !AUTHORING_FIELDS.has(field) && !(isCompiled && field === "pkg"),
    );
    const scripts = INSTALL_SCRIPTS.map((name) => Object(packageJson.scripts)[name]);
    return { files: new Map(files), fields: new Map(fields), scripts };
  } catch {
    return undefined;
  }
}

async function readTarball(
  tarball: Buffer,
): Promise<{ hashes: Map<string, string>; packageJson: PackageJson }> {
  const hashes = new Map<string, string>();
  const manifest: Buffer[] = [];
  const parser = new Parser({ strict: true, filter: (_, entry) => "type" in entry && entry.type === "File" });
  parser.on("entry", (entry: ReadEntry) => {
    const file = entry.path.slice(entry.path.indexOf("/") + 1);
    if (file === "package.json") {
      entry.on("data", (chunk: Buffer) => manifest.push(chunk));
      return;
    }
    const hash = createHash("sha256");
    entry
      .on("end", () => hashes.set(file, hash.digest("hex")))
      .on("data", (chunk: Buffer) => hash.update(chunk));
  });
  const ended = once(parser, "end");
  // Only the first error ends the wait, and a later one must not end the process.
  parser.on("error", () => {}).end(tarball);
  await ended;
  return { hashes, packageJson: JSON.parse(Buffer.concat(manifest).toString()) };
}
