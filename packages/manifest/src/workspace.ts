import fs from "node:fs";
import path from "node:path";
import { type Diagnostic, DiagnosticError, quote, type Span } from "@pkg/diagnostics";
import { isFile, portableRelative } from "@pkg/files";
import { Field, firstPresent } from "./fields/field.ts";
import { readMembers } from "./fields/members.ts";
import { interpret, type ManifestFiles } from "./interpret.ts";
import { expandMembers, isLiteralPattern } from "./member-folders.ts";
import type { Manifest, Workspace } from "./model.ts";
import { MANIFEST_NAMES, PNPM_WORKSPACE_NAME, readManifestFiles } from "./read.ts";
import type { Document } from "./syntax/document.ts";

export function loadWorkspace(cwd: string): Workspace {
  const workspace = findWorkspace(cwd);
  if (workspace) return workspace;
  throw new DiagnosticError({
    code: "no-manifest",
    message: "this folder is not in a project",
    cause: `there is no pkg.toml or package.json in ${path.resolve(cwd)} or in a folder above it`,
    hint: "run `pkg init` to start one here",
  });
}

/** The workspace that lists the nearest package as a member, or else that package alone. */
export function findWorkspace(cwd: string): Workspace | undefined {
  let nearest: ManifestFiles | undefined;
  for (const files of manifestsAbove(path.resolve(cwd))) {
    nearest ??= files;
    const patterns = memberPatterns(files);
    if (patterns === undefined) continue;
    const folders = expandMembers(files.dir, patterns);
    if (files === nearest || folders.includes(portableRelative(files.dir, nearest.dir))) {
      return assemble(files, folders, nearest.dir);
    }
  }
  return nearest && assemble(nearest, [], nearest.dir);
}

/** The workspace as it will be once an edited manifest is saved. */
export function replaceManifest(workspace: Workspace, edited: Manifest): Workspace {
  const swap = (manifest: Manifest): Manifest => (manifest.dir === edited.dir ? edited : manifest);
  const { root, packages, current } = workspace;
  return { ...workspace, root: swap(root), packages: packages.map(swap), current: swap(current) };
}

/** The nearest manifest, and then each one above it that may be a workspace's root. */
function* manifestsAbove(start: string): Generator<ManifestFiles> {
  let found = false;
  for (let dir = start; ; dir = path.dirname(dir)) {
    const files: ManifestFiles | undefined =
      !found || mentionsWorkspace(dir) ? readPackageFiles(dir) : undefined;
    if (files) yield files;
    found ||= files !== undefined;
    if (dir === path.dirname(dir)) return;
  }
}

/** Judged without parsing, so that a stray broken package.json higher up stops no project below it. */
function mentionsWorkspace(dir: string): boolean {
  const mentions = (file: string): boolean =>
    isFile(file) && /workspace|members/i.test(fs.readFileSync(file, "latin1").replaceAll("\0", ""));
  return (
    isFile(path.join(dir, PNPM_WORKSPACE_NAME)) ||
    MANIFEST_NAMES.some((name) => mentions(path.join(dir, name)))
  );
}

/** The package.json that a build writes into `dist/` belongs to the package above it. */
function readPackageFiles(dir: string): ManifestFiles | undefined {
  const isBuildOutput = path.basename(dir) === "dist" && isFile(path.join(dir, "interface.json"));
  const isInPackage = (): boolean => MANIFEST_NAMES.some((name) => isFile(path.join(dir, "..", name)));
  return isBuildOutput && isInPackage() ? undefined : readManifestFiles(dir);
}

/** Reads nothing else, so that other faults in an unrelated project above this one do not stop it. */
function memberPatterns(files: ManifestFiles): string[] | undefined {
  const faults: Diagnostic[] = [];
  const open = (document: Document | undefined): Field | undefined =>
    document && Field.root(document, faults);
  const patterns = readMembers({ toml: open(files.toml), json: open(files.json), pnpm: open(files.pnpm) });
  if (faults.length > 0) throw new DiagnosticError(...faults);
  return patterns;
}

function assemble(rootFiles: ManifestFiles, folders: readonly string[], currentDir: string): Workspace {
  const root = interpret(rootFiles);
  const members = folders.flatMap((folder) => {
    const files = readPackageFiles(path.join(root.dir, folder));
    return files ? interpret(files) : [];
  });
  refuseDuplicateNames(members);
  for (const member of members) refuseMemberPolicy(root, member);
  const packages = [root, ...members];
  return {
    root,
    packages,
    current: members.find((member) => member.dir === currentDir) ?? root,
    warnings: [
      ...packages.flatMap((manifest) => manifest.warnings),
      ...missingMembers(root, packages),
      ...members.flatMap(ignoredRootSettings),
    ],
  };
}

/** The root is left out: many repositories name it after the member that they publish. */
function refuseDuplicateNames(members: readonly Manifest[]): void {
  const byName = new Map<string, Manifest>();
  for (const member of members) {
    if (member.name === undefined) continue;
    const first = byName.get(member.name);
    byName.set(member.name, member);
    if (first === undefined) continue;
    throw new DiagnosticError({
      code: "duplicate-member",
      message: `two members of this workspace are called ${quote(member.name)}`,
      at: nameSpan(member),
      cause: `the other is in ${portableRelative(member.dir, first.dir)}`,
      hint: "rename one, or leave it out of the workspace's members with a `!` pattern",
    });
  }
}

function refuseMemberPolicy(root: Manifest, member: Manifest): void {
  if (member.policy.at === undefined) return;
  throw new DiagnosticError({
    code: "policy-misplaced",
    message: "a member cannot have a policy of its own",
    at: member.policy.at,
    cause: "the members share one lockfile and one install, and only the root's policy is held against them",
    hint: `move it to ${portableRelative(member.dir, root.source.path)}`,
  });
}

function nameSpan(member: Manifest): Span | undefined {
  const files = readManifestFiles(member.dir);
  if (!files) return undefined;
  const json = files.json && Field.root(files.json, []);
  return firstPresent(Field.root(files.main, []).get("package").get("name"), json?.get("name")).at;
}

/** A pattern may match nothing yet, but a folder that is named outright is meant to be there. */
function missingMembers(root: Manifest, packages: readonly Manifest[]): Diagnostic[] {
  const patterns = root.members ?? [];
  if (root.format !== "toml" || patterns.some((pattern) => pattern.startsWith("!"))) return [];
  const dirs = new Set(packages.map(({ dir }) => dir));
  return patterns
    .filter((pattern) => isLiteralPattern(pattern) && !dirs.has(path.join(root.dir, pattern)))
    .map((pattern) => {
      const start = root.source.text.indexOf(pattern, root.source.text.indexOf("members"));
      return {
        code: "missing-member",
        severity: "warning",
        message: `the member ${quote(pattern)} has no manifest`,
        at: { source: root.source, start: Math.max(0, start), end: start + pattern.length },
        hint: `run ${quote(`pkg init ${pattern}`)}, or write ${quote(`${pattern}/*`)} for the folders inside it`,
      };
    });
}

function ignoredRootSettings(member: Manifest): Diagnostic[] {
  // In package.json they may be there for other tools, or for when the package is used alone.
  if (member.format === "json") return [];
  const { allowScripts, minimumReleaseAgeMs } = member.install;
  const declared = {
    overrides: member.overrides.length > 0,
    patches: member.patches.length > 0,
    extensions: member.extensions.length > 0,
    catalogs: member.catalogs.size > 0,
    registries: member.registries.size > 0,
    "install settings": allowScripts.length > 0 || minimumReleaseAgeMs > 0,
    "members of its own": (member.members?.length ?? 0) > 0,
  };
  const ignored = Object.entries(declared)
    .filter(([, isDeclared]) => isDeclared)
    .map(([name]) => name);
  if (ignored.length === 0) return [];
  return [
    {
      code: "manifest-ignored",
      severity: "warning",
      message: `a member's ${ignored.join(" and ")} are ignored`,
      at: { source: member.source, start: 0, end: 0 },
      hint: "move them to the manifest at the workspace's root",
    },
  ];
}
