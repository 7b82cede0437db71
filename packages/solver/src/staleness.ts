import { quote } from "@pkg/diagnostics";
import { type ImporterDependency, instanceAt, type Lockfile } from "@pkg/lockfile";
import { changedExtensions } from "./extensions.ts";
import { Members } from "./members.ts";
import { OverrideScope, REMOVED, sameOverrides } from "./overrides.ts";
import { patchChanges } from "./patches.ts";
import { isAnyVersion, satisfies } from "./ranges.ts";
import type { ImporterRequest, Project, WantedDependency } from "./request.ts";
import { parseSpec, type Spec } from "./spec.ts";

/** One way in which a lockfile does not answer the manifests. */
export interface Difference {
  readonly description: string;
  readonly wanted?: WantedDependency;
  /** An optional dependency with no pin, which is also how one that could not be resolved is locked. */
  readonly tolerable?: boolean;
}

/** Compares the manifests with the lockfile, without any metadata. */
export function findDifferences(project: Project, lockfile: Lockfile): Difference[] {
  const differences: Difference[] = [];
  if (!sameOverrides(project.overrides, lockfile.overrides)) {
    differences.push({ description: "the overrides have changed" });
  }
  for (const name of changedExtensions(lockfile, project.extensions)) {
    differences.push({ description: `the extensions for ${quote(name)} have changed` });
  }
  for (const description of patchChanges(lockfile, project.patches)) differences.push({ description });
  const paths = new Set(project.importers.map((importer) => importer.path));
  for (const path of lockfile.importers.keys()) {
    if (!paths.has(path)) differences.push({ description: `${path} is no longer a member` });
  }
  const context = {
    lockfile,
    members: new Members(project),
    overrides: new OverrideScope(project.overrides),
  };
  return [...differences, ...project.importers.flatMap((importer) => compareImporter(importer, context))];
}

interface Context {
  readonly lockfile: Lockfile;
  readonly members: Members;
  readonly overrides: OverrideScope;
}

function compareImporter(importer: ImporterRequest, context: Context): Difference[] {
  const recorded = context.lockfile.importers.get(importer.path)?.dependencies;
  if (!recorded) return [{ description: `${importer.path} is a new member` }];
  const where = importer.path === "." ? "" : ` in ${importer.path}`;
  const overrides = context.overrides.inside(importer.name, importer.version);
  const differences: Difference[] = [];
  const unclaimed = new Set(recorded.keys());
  for (const wanted of importer.dependencies) {
    const replacement = overrides.replacement(wanted.name, wanted.spec);
    if (replacement === REMOVED) continue;
    unclaimed.delete(wanted.name);
    const locked = recorded.get(wanted.name);
    const spec = parseSpec(wanted.name, replacement ?? wanted.spec);
    const folder =
      spec && context.members.link(spec, replacement === undefined ? importer.path : ".", importer.path);
    let change = describeChange(wanted, locked);
    if (locked && change === undefined) {
      const { pin } = locked;
      const holds = folder
        ? folder.kind === pin.kind && folder.path === pin.path
        : spec !== undefined && pinFits(spec, locked, context.lockfile);
      if (!holds) change = `has a pin that does not fit ${wanted.spec}`;
    }
    if (change === undefined) continue;
    const tolerable = !locked && wanted.kind === "optional";
    differences.push({ description: `${quote(wanted.name)}${where} ${change}`, wanted, tolerable });
  }
  for (const name of unclaimed) differences.push({ description: `${quote(name)}${where} was removed` });
  return differences;
}

function describeChange(
  wanted: WantedDependency,
  locked: ImporterDependency | undefined,
): string | undefined {
  if (!locked) return "is not locked";
  if (locked.spec !== wanted.spec) return `was locked for ${locked.spec}, and is now ${wanted.spec}`;
  return locked.kind === wanted.kind ? undefined : `has moved from ${locked.kind} to ${wanted.kind}`;
}

function pinFits(spec: Spec, { pin }: ImporterDependency, lockfile: Lockfile): boolean {
  const locked = instanceAt(lockfile, pin)?.package;
  if (!locked) return false;
  if ("url" in spec && "url" in locked.source && spec.url !== locked.source.url) return false;
  if (spec.kind !== "range" && spec.kind !== "tag") return locked.source.kind === spec.kind;
  const isVersioned = locked.source.kind === "registry" || locked.source.kind === "stdlib";
  const fits = spec.kind === "tag" || isAnyVersion(spec.range) || satisfies(locked.version, spec.range);
  return isVersioned && locked.name === spec.name && fits;
}
