import { DiagnosticError, quote } from "@pkg/diagnostics";
import { portableRelative } from "@pkg/files";
import { catalogSpec, type Manifest, type Override, type Workspace } from "@pkg/manifest";
import type { ImporterRequest, MemberLinking, PickPolicy, Project, WantedDependency } from "@pkg/solver";
import { readPatchFile } from "../patches/files.ts";

export function importerPath(workspace: Workspace, manifest: Manifest): string {
  return portableRelative(workspace.root.dir, manifest.dir) || ".";
}

/** The workspace in the solver's terms. */
export function describeProject(workspace: Workspace): Project {
  return {
    importers: workspace.packages.map((manifest) => describeImporter(workspace, manifest)),
    overrides: workspace.root.overrides.map((override) => followReference(workspace.root, override)),
    patches: workspace.root.patches.map((patch) => readPatchFile(workspace.root, patch)),
    extensions: workspace.root.extensions,
    memberLinking: memberLinking(workspace.root),
  };
}

/** The `$name` or `catalog:` that an override was written as, if it was. */
export function overrideReference({ at }: Override): string | undefined {
  return /^["']?((?:\$|catalog:)[^"']*)/.exec(at.source.text.slice(at.start, at.end))?.[1];
}

/** References were looked up when the manifest was read, and what they refer to may have been edited since. */
function followReference(root: Manifest, override: Override): Override {
  const reference = overrideReference(override);
  if (reference === undefined) return override;
  const { target, at } = override;
  const spec = reference.startsWith("$")
    ? root.dependencies.find(({ name }) => `$${name}` === reference)?.spec
    : reference;
  if (spec !== undefined) return { ...override, spec: catalogSpec(root, { name: target.name, spec, at }) };
  throw new DiagnosticError({
    code: "not-a-dependency",
    message: `an override refers to ${quote(reference.slice(1))}, which would no longer be a dependency`,
    at,
    hint: "remove the override first, or write a range in it",
  });
}

function describeImporter(workspace: Workspace, manifest: Manifest): ImporterRequest {
  const wanted = new Map<string, WantedDependency>();
  for (const dependency of manifest.dependencies) {
    const { name, kind, at } = dependency;
    // A package's own peer is installed for working on it, unless it is optional or declared again.
    if (kind === "peer" && (dependency.optionalPeer || wanted.has(name))) continue;
    wanted.set(name, { name, kind, at, spec: catalogSpec(workspace.root, dependency) });
  }
  const { name, version } = manifest;
  return { path: importerPath(workspace, manifest), name, version, dependencies: [...wanted.values()] };
}

function memberLinking(root: Manifest): MemberLinking {
  if (!root.linksMembersByName) return "never";
  return root.format === "toml" ? "always" : "when-it-fits";
}

export function pickPolicy({ root }: Workspace): PickPolicy {
  const { minimumReleaseAgeMs, minimumReleaseAgeExclude } = root.install;
  return {
    nodeVersion: process.versions.node,
    publishedBefore: minimumReleaseAgeMs > 0 ? new Date(Date.now() - minimumReleaseAgeMs) : undefined,
    exemptFromAge: minimumReleaseAgeExclude,
  };
}
