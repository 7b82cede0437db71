import path from "node:path";
import { isObject } from "@pkg/data";
import type { RawManifest } from "@pkg/solver";
import type { RebuiltPackage } from "../host.ts";
import { type Claim, readClaim } from "./claim.ts";
import { parseManifest } from "./json.ts";
import { invalidTarball } from "./limits.ts";
import type { PackageFiles } from "./package-files.ts";

const INSTALL_EVENTS = ["preinstall", "install", "postinstall"] as const;

const BUNDLED_MANIFEST = /^node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/;

export interface Bin {
  readonly command: string;
  /** In the package, with forward slashes. */
  readonly file: string;
  /** JavaScript with no `#!` line, which the system cannot start by itself. */
  readonly needsNode?: true;
}

/** What laying a package out needs to know of it. Read once, from its own files, when it enters the store. */
export interface PackageFacts {
  readonly bins: readonly Bin[];
  /** Those of its bundled dependencies, which only its own scripts see. */
  readonly bundledBins: readonly Bin[];
  /** Commands by event, in the order that they run. */
  readonly scripts: Readonly<Record<string, string>>;
  /** For a git repository: the scripts that would have built it for publishing, and were not run. */
  readonly unbuilt?: readonly string[];
  /** `null` where nothing rests on the publisher's word. Absent in what an earlier release recorded. */
  readonly claim?: Claim | null;
  /** For what was compiled here from a package's source. */
  readonly rebuilt?: Omit<RebuiltPackage, "files"> & { readonly compilerId: string };
}

/** Also mends the files as npm would on installing them: commands become executable, with a usable `#!`. */
export function settlePackage(
  files: PackageFiles,
  subject: string,
): { readonly manifest: RawManifest; readonly facts: PackageFacts } {
  const manifestFile = files.get("package.json") ?? { content: Buffer.from("{}\n"), executable: false };
  files.set("package.json", manifestFile);
  const manifest = parseManifest(manifestFile.content);
  if (!manifest) throw invalidTarball(subject, "its package.json is not a JSON object");

  const bins = binsOf(manifest, files.keys()).map((bin) => makeRunnable(bin, files));
  const bundledBins = bundledBinsOf(files).map((bin) => makeRunnable(bin, files));
  const scripts = scriptsOf(manifest, INSTALL_EVENTS);
  const buildsWithGyp = files.has("binding.gyp") && manifest.gypfile !== false;
  const implied = buildsWithGyp && !scripts.preinstall && !scripts.install && { install: "node-gyp rebuild" };
  const claim = readClaim([...files.keys()], (name) => files.get(name)?.content);
  return { manifest, facts: { bins, bundledBins, scripts: { ...implied, ...scripts }, claim } };
}

export function scriptsOf(manifest: RawManifest, events: readonly string[]): Record<string, string> {
  const scripts: Record<string, string> = {};
  for (const event of events) {
    const command = isObject(manifest.scripts) ? manifest.scripts[event] : undefined;
    if (typeof command === "string" && command.trim() !== "") scripts[event] = command;
  }
  return scripts;
}

/** As npm reads them: a command is named by its last segment, and its file is kept inside the package. */
export function binsOf(manifest: RawManifest, files: Iterable<string>): Bin[] {
  const bins: Bin[] = [];
  for (const [name, target] of declaredBins(manifest, files)) {
    if (typeof name !== "string" || typeof target !== "string" || `${name}${target}`.includes("\0")) continue;
    const command = commandName(name);
    const file = insidePackage(target);
    if (command !== undefined && file !== "") bins.push({ command, file });
  }
  return bins;
}

function commandName(name: string): string | undefined {
  const command = name.split(/[/\\:]/).at(-1) ?? "";
  return /^\.{0,2}$/.test(command) ? undefined : command;
}

export function isJavaScript(file: string): boolean {
  return /\.[cm]?js$/.test(file);
}

function declaredBins(manifest: RawManifest, files: Iterable<string>): [unknown, unknown][] {
  const { bin, name, directories } = manifest;
  if (typeof bin === "string" && bin !== "") return [[name, bin]];
  if (Array.isArray(bin)) return bin.map((file) => [file, file]);
  if (isObject(bin)) return Object.entries(bin);
  if (!isObject(directories) || typeof directories.bin !== "string") return [];
  const prefix = `${insidePackage(directories.bin)}/`;
  const inFolder = [...files].filter((file) => file.startsWith(prefix) && !file.includes("/."));
  return inFolder.map((file) => [file, file]);
}

function insidePackage(file: string): string {
  return path.posix.join("/", file.replaceAll("\\", "/")).replace(/^\/|\/$/g, "");
}

function bundledBinsOf(files: PackageFiles): Bin[] {
  const bins: Bin[] = [];
  for (const [name, { content }] of files) {
    const manifest = BUNDLED_MANIFEST.test(name) ? parseManifest(content) : undefined;
    for (const { command, file } of manifest ? binsOf(manifest, []) : []) {
      bins.push({ command, file: `${path.posix.dirname(name)}/${file}` });
    }
  }
  return bins;
}

function makeRunnable(bin: Bin, files: PackageFiles): Bin {
  let content = files.get(bin.file)?.content;
  // An install script may yet create it.
  if (!content) return bin;
  const hasShebang = content.toString("latin1", 0, 2) === "#!";
  const carriageReturn = content.indexOf("\n") - 1;
  if (hasShebang && content[carriageReturn] === 0x0d) {
    content = Buffer.concat([content.subarray(0, carriageReturn), content.subarray(carriageReturn + 1)]);
  }
  files.set(bin.file, { content, executable: true });
  return !hasShebang && isJavaScript(bin.file) ? { ...bin, needsNode: true } : bin;
}
