import path from "node:path";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { isInside } from "@pkg/files";
import { catalogSpec, type Dependency, type Manifest, memberFinder, type Workspace } from "@pkg/manifest";
import semver from "semver";

export interface Member {
  readonly workspace: Workspace;
  readonly manifest: Manifest;
}

const LOCAL_SPEC = /^(workspace:|link:|file:|portal:|\.{1,2}[\\/]|\/)/;

/** The members that whoever installs this package will need from the registry too. */
export function runtimeMembers({ workspace, manifest }: Member): Manifest[] {
  return manifest.dependencies
    .filter(({ kind }) => kind !== "dev")
    .flatMap((dependency) => memberFinder(workspace)(manifest, dependency) ?? []);
}

/** A spec that means something outside the workspace. A development dependency that has none is dropped. */
export function publishedSpec({ workspace, manifest }: Member, dependency: Dependency): string | undefined {
  const spec = catalogSpec(workspace.root, dependency);
  const target = memberFinder(workspace)(manifest, { ...dependency, spec });
  const problem = target ? memberProblem(target) : localProblem(manifest, spec);
  if (problem !== undefined) {
    if (dependency.kind === "dev") return undefined;
    throw new DiagnosticError({
      code: "pack-local-dependency",
      message: `nobody else could install ${quote(dependency.name)}`,
      at: dependency.at,
      cause: problem,
      hint: "depend on a version that can be published, or make it a development dependency",
    });
  }
  if (!target || !LOCAL_SPEC.test(spec)) return spec;
  const range = rangeFor(spec, target.version ?? "");
  return target.name === dependency.name ? range : `npm:${target.name}@${range}`;
}

function memberProblem(target: Manifest): string | undefined {
  if (target.private) return `${target.source.path} marks it private`;
  return target.name && target.version ? undefined : `${target.source.path} gives it no name or no version`;
}

function localProblem(manifest: Manifest, spec: string): string | undefined {
  if (spec.startsWith("workspace:")) return "the workspace has no such member";
  const isCarried =
    spec.startsWith("file:") && isInside(manifest.dir, path.resolve(manifest.dir, spec.slice(5)));
  return LOCAL_SPEC.test(spec) && !isCarried ? `${quote(spec)} is a path on this machine` : undefined;
}

/** As pnpm does it: `*` is the exact version, `^` and `~` go before it, and a range stays. */
function rangeFor(spec: string, version: string): string {
  const range = /^workspace:(?:@?[^@]+@)?(.*)$/.exec(spec)?.[1] ?? "*";
  if (range === "^" || range === "~") return range + version;
  return range === "*" || range === "" || semver.validRange(range) === null ? version : range;
}
