// The workspace as a graph of its packages, and the `--filter` selectors that pick from it.
import path from "node:path";
import { DiagnosticError, didYouMean, quote } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import satisfies from "semver/functions/satisfies.js";
import type { Dependency, Manifest, Workspace } from "./model.ts";

export type MemberEdges = ReadonlyMap<Manifest, readonly Manifest[]>;

export interface MemberGraph {
  /** Direct ones, of every kind, in the order of `Workspace.packages`. */
  readonly dependencies: MemberEdges;
  readonly dependents: MemberEdges;
}

export interface SelectOptions {
  /** A path in a selector starts from here. */
  readonly cwd: string;
  /** The packages changed since a git ref. Without it, a `[REF]` selector is refused. */
  readonly changedSince?: (ref: string) => Iterable<Manifest>;
}

/** A package's name, or its path where it has none. */
export function memberName(workspace: Workspace, manifest: Manifest): string {
  return manifest.name ?? (portableRelative(workspace.root.dir, manifest.dir) || ".");
}

/** Gives the member that a dependency of `from` is met by, if any is. */
export type MemberFinder = (from: Manifest, dependency: Dependency) => Manifest | undefined;

export function memberFinder(workspace: Workspace): MemberFinder {
  const { packages } = workspace;
  const byName = new Map(packages.map((member) => [member.name, member]));
  const byDir = new Map(packages.map((member) => [member.dir, member]));

  return (from, { name, spec }) => {
    const folder = /^(?:link:|file:|workspace:(?=\.))(.+)$/.exec(spec)?.[1];
    if (folder !== undefined) return byDir.get(path.resolve(from.dir, folder));
    if (spec.startsWith("workspace:")) return byName.get(/^workspace:(@?[^@]+)@/.exec(spec)?.[1] ?? name);
    const member = workspace.root.linksMembersByName ? byName.get(name) : undefined;
    if (!member || spec === "*" || spec === "") return member;
    return satisfies(member.version ?? "0.0.0", spec, { includePrerelease: true }) ? member : undefined;
  };
}

export function memberGraph(workspace: Workspace): MemberGraph {
  const { packages } = workspace;
  const target = memberFinder(workspace);
  const dependents = new Map(packages.map((member): [Manifest, Manifest[]] => [member, []]));
  const dependencies = new Map(packages.map((member): [Manifest, Manifest[]] => [member, []]));
  for (const member of packages) {
    for (const found of new Set(member.dependencies.map((dependency) => target(member, dependency)))) {
      if (found && found !== member) dependents.get(found)?.push(member);
    }
  }
  for (const [member, users] of dependents) for (const user of users) dependencies.get(user)?.push(member);
  return { dependencies, dependents };
}

/** Everything that one or more edges lead to from `starts`. */
export function reachableMembers(edges: MemberEdges, starts: Iterable<Manifest>): Set<Manifest> {
  const reached = new Set([...starts].flatMap((start) => edges.get(start) ?? []));
  for (const member of reached) for (const next of edges.get(member) ?? []) reached.add(next);
  return reached;
}

/**
 * The packages that any selector picks and no `!` selector picks, in the workspace's order.
 * With no selector but negated ones, they are taken from all packages.
 */
export function selectPackages(
  workspace: Workspace,
  selectors: readonly string[],
  options: SelectOptions,
): Manifest[] {
  const graph = memberGraph(workspace);
  const picked = new Set(selectors.every((text) => text.startsWith("!")) ? workspace.packages : []);
  const excluded = new Set<Manifest>();
  for (const text of selectors) {
    const selector = parseSelector(text);
    const matches = matching(workspace, selector, options);
    const found = [
      ...(selector.omitsMatches ? [] : matches),
      ...(selector.withDependencies ? reachableMembers(graph.dependencies, matches) : []),
      ...(selector.withDependents ? reachableMembers(graph.dependents, matches) : []),
    ];
    for (const member of found) (selector.negated ? excluded : picked).add(member);
  }
  return workspace.packages.filter((member) => picked.has(member) && !excluded.has(member));
}

interface Selector {
  readonly text: string;
  readonly negated: boolean;
  readonly withDependents: boolean;
  readonly withDependencies: boolean;
  readonly omitsMatches: boolean;
  readonly name: string | undefined;
  readonly folder: string | undefined;
  readonly ref: string | undefined;
}

/** turbo's name for the workspace's root. */
const ROOT = "//";
const MAX_SELECTOR_LENGTH = 1000;
const MAX_WILDCARDS = 6;
const SELECTOR = /^(!)?(\.\.\.(\^)?)?([^{}[\]]*?)(?:\{([^{}]+)\})?(?:\[([^[\]]+)\])?((\^)?\.\.\.)?$/;

function parseSelector(text: string): Selector {
  const withinLimits = text.length <= MAX_SELECTOR_LENGTH && text.split(/\*+/).length <= MAX_WILDCARDS + 1;
  const [, negated, dependents, omitBefore, word, braced, ref, dependencies, omitAfter] =
    (withinLimits && SELECTOR.exec(text)) || [];
  if (!word && !braced && !ref) {
    throw new DiagnosticError({
      code: "usage",
      message: `${quote(text.slice(0, 80))} is not a selector`,
      cause: withinLimits
        ? undefined
        : `one has at most ${MAX_SELECTOR_LENGTH} characters and ${MAX_WILDCARDS} wildcards`,
      hint: "write a name, a glob or a path, such as `@acme/ui`, `@acme/*`, `./apps/*`, `ui...` or `...ui`",
    });
  }
  const wordIsPath = !!word && word !== ROOT && (/^\.\.?([/\\]|$)/.test(word) || path.isAbsolute(word));
  return {
    text,
    negated: negated !== undefined,
    withDependents: dependents !== undefined,
    withDependencies: dependencies !== undefined,
    omitsMatches: (omitBefore ?? omitAfter) !== undefined,
    name: wordIsPath ? undefined : word || undefined,
    folder: wordIsPath ? word : braced,
    ref,
  };
}

function matching(workspace: Workspace, selector: Selector, options: SelectOptions): readonly Manifest[] {
  const { name, folder, ref } = selector;
  let found = workspace.packages;
  if (name !== undefined) found = matchingName(workspace, name, options.cwd);
  if (folder !== undefined) found = matchingFolder(found, folder, options.cwd);
  if (found.length === 0 && !selector.negated) {
    const names = workspace.packages.flatMap((member) => member.name ?? []);
    throw new DiagnosticError({
      code: "filter-matches-nothing",
      message: `no package of this workspace matches ${quote(selector.text)}`,
      hint: (name && didYouMean(name, [...names, ...names.map(unscoped)])) || "run `pkg graph` to list them",
    });
  }
  if (ref === undefined) return found;
  if (!options.changedSince) {
    const message = `this command cannot select by a git ref, as in ${quote(selector.text)}`;
    throw new DiagnosticError({ code: "usage", message, hint: "select by name or by path" });
  }
  const changed = new Set(options.changedSince(ref));
  return found.filter((member) => changed.has(member));
}

/** By whole name; failing that, by the name without its scope; failing that, as a path. */
function matchingName(workspace: Workspace, glob: string, cwd: string): readonly Manifest[] {
  if (glob === ROOT) return [workspace.root];
  // Unlike `*`, it takes in those that have no name.
  if (glob === "**") return workspace.packages;
  const pattern = new RegExp(`^${glob.split(/\*+/).map(escapeRegExp).join(".*")}$`);
  const candidates = [
    workspace.packages.filter(({ name }) => name !== undefined && pattern.test(name)),
    workspace.packages.filter(({ name }) => name !== undefined && pattern.test(unscoped(name))),
  ];
  return candidates.find((found) => found.length > 0) ?? matchingFolder(workspace.packages, glob, cwd);
}

function matchingFolder(members: readonly Manifest[], glob: string, cwd: string): readonly Manifest[] {
  const parts = path
    .resolve(cwd, glob)
    .split(path.sep)
    .map((part) => (part === "**" ? "([^/]+/)*" : `${part.split(/\*+/).map(escapeRegExp).join("[^/]*")}/`));
  const pattern = new RegExp(`^${parts.join("")}$`);
  return members.filter(({ dir }) => pattern.test(`${dir.split(path.sep).join("/")}/`));
}

function unscoped(name: string): string {
  return name.replace(/^@[^/]+\//, "");
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
