import { portableRelative } from "@pkg/files";
import { catalogSpec, type Manifest, type Workspace } from "@pkg/manifest";
import type { ImporterRequest, MemberLinking, PickPolicy, Project, WantedDependency } from "@pkg/solver";

export function importerPath(workspace: Workspace, manifest: Manifest): string {
  return portableRelative(workspace.root.dir, manifest.dir) || ".";
}

/** The workspace in the solver's terms. */
export function describeProject(workspace: Workspace): Project {
  return {
    importers: workspace.packages.map((manifest) => describeImporter(workspace, manifest)),
    overrides: workspace.root.overrides,
    memberLinking: memberLinking(workspace.root),
  };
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
