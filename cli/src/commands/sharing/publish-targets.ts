import { objectOf, stringOf } from "@pkg/data";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import {
  type Manifest,
  memberName,
  type RegistryChoice,
  selectPackages,
  type Workspace,
} from "@pkg/manifest";
import { type Member, runtimeMembers } from "@pkg/packer";
import semver from "semver";
import { type Invocation, usageError } from "../../command.ts";
import { oneOf } from "../registry/values.ts";
import { REGISTRY_OPTION, type Session } from "./session.ts";

export const PUBLISH_OPTIONS = {
  ...REGISTRY_OPTION,
  tag: { value: "TAG", help: "The tag to point at this version (default latest, or next for a prerelease)" },
  access: { value: "LEVEL", help: "public, or restricted to the package's owners or team" },
  workspace: { short: "w", help: "Every member whose version is not published yet, dependencies first" },
  filter: { value: "SELECTOR", multiple: true, help: "As --workspace, among the members that match" },
  "allow-breaking": { help: "Publish although the version is too low for the API changes" },
  "dry-run": { help: "Show what would be published, and send nothing" },
} as const;

const PUBLISH_MEMBERS = "to publish the members, run `pkg publish --workspace`";

/** A package and where it goes, as far as that is known without building it or asking the registry. */
export interface Target {
  readonly manifest: Manifest;
  readonly registry: RegistryChoice;
  readonly tag: string | undefined;
  readonly access: string | undefined;
  /** False for a dry run that has no registry to ask. */
  readonly online: boolean;
  /** Even a dry run without credentials then checks the bump, if the registry answers. */
  readonly isRegistryKnown: boolean;
  /** Whether it is passed over, rather than an error, that its version is published already. */
  readonly mayExist: boolean;
}

/** Dependencies come before their dependents. */
export function chooseTargets(
  { options, cwd }: Invocation<typeof PUBLISH_OPTIONS>,
  workspace: Workspace,
  session: Session,
): Target[] {
  const many = options.workspace === true || options.filter !== undefined;
  if (options.tag !== undefined && semver.validRange(options.tag) !== null) {
    throw usageError(
      `${quote(options.tag)} cannot be a tag`,
      "use a word that is no version range, such as next",
    );
  }
  if (options.access !== undefined) oneOf("access", options.access, ["public", "restricted"]);
  const chosen = many
    ? inDependencyOrder(
        workspace,
        publishable(workspace, selectPackages(workspace, options.filter ?? [], { cwd })),
      )
    : [currentIfPublishable(workspace)];

  return chosen.map((manifest) => {
    const config = objectOf(manifest.metadata.publishConfig);
    const registry = registryOf(manifest, session);
    if (!options["dry-run"]) session.checkWritable(registry);
    return {
      manifest,
      registry,
      tag: options.tag ?? stringOf(config.tag),
      access: options.access ?? stringOf(config.access),
      online: session.hasCredentials(registry) || (many && registry.named),
      isRegistryKnown: isRegistryKnown({ workspace, manifest }, session),
      mayExist: many,
    };
  });
}

/** A package that names its own registry goes nowhere else, unless the command line says so. */
export function registryOf(manifest: Manifest, session: Session): RegistryChoice {
  const registry = session.registryFor(manifest.name);
  const own = stringOf(objectOf(manifest.metadata.publishConfig).registry);
  if (own === undefined || registry.origin === "--registry") return registry;
  if (/^https?:\/\/[^@]+$/.test(own) && URL.canParse(own)) {
    return { url: new URL(own).href.replace(/\/*$/, "/"), named: true, origin: manifest.source.path };
  }
  throw new DiagnosticError({
    code: "publish-no-registry",
    message: `the registry that ${manifest.source.path} names for publishing is not an HTTP address`,
    hint: "write it in full and without credentials, as in https://packages.example.com",
  });
}

/** One that only npm's settings name, with no token, is most often one to install from and not to publish to. */
export function isRegistryKnown({ workspace, manifest }: Member, session: Session): boolean {
  const registry = registryOf(manifest, session);
  const ownOrigins = ["--registry", "PKG_REGISTRY", manifest.source.path, workspace.root.source.path];
  return session.hasCredentials(registry) || ownOrigins.includes(registry.origin);
}

function currentIfPublishable(workspace: Workspace): Manifest {
  const { current } = workspace;
  if (current.members !== undefined && !current.private && current.version === undefined) {
    throw usageError("the root of a workspace is no package to publish", PUBLISH_MEMBERS);
  }
  if (!current.private) return current;
  const start = Math.max(0, current.source.text.search(/^\s*private\s*=|"private"\s*:/m));
  const offset = Math.max(0, current.source.text.indexOf("private", start));
  throw new DiagnosticError({
    code: "publish-private",
    message: `${quote(memberName(workspace, current))} is marked private`,
    at: { source: current.source, start: offset, end: offset + "private".length },
    hint:
      current.members === undefined
        ? "remove `private`; to publish for your team alone, add `--access restricted`"
        : PUBLISH_MEMBERS,
  });
}

export function isPublishable(manifest: Manifest): boolean {
  const isBareRoot = manifest.members !== undefined && manifest.entries.size === 0;
  return !manifest.private && !isBareRoot && Boolean(manifest.name && manifest.version);
}

function publishable(workspace: Workspace, selected: readonly Manifest[]): Manifest[] {
  const members = selected.filter(isPublishable);
  if (members.length > 0) return members;
  throw new DiagnosticError({
    code: "publish-private",
    message: `there is nothing to publish in ${workspace.root.dir}`,
    cause: "each chosen member is private, or has no name or no version",
    hint: "give a member a name and a version, and remove `private`",
  });
}

function inDependencyOrder(workspace: Workspace, manifests: readonly Manifest[]): Manifest[] {
  const entered = new Set<Manifest>();
  const ordered: Manifest[] = [];
  const visit = (manifest: Manifest): void => {
    if (entered.has(manifest)) return;
    entered.add(manifest);
    for (const dependency of runtimeMembers({ workspace, manifest })) visit(dependency);
    if (manifests.includes(manifest)) ordered.push(manifest);
  };
  for (const manifest of manifests) visit(manifest);
  return ordered;
}
