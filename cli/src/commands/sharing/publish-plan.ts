import { type Diagnostic, DiagnosticError, hasErrors, isError, quote } from "@pkg/diagnostics";
import type { Manifest, Workspace } from "@pkg/manifest";
import { type PackedPackage, runtimeMembers } from "@pkg/packer";
import type { Packument } from "@pkg/registry-client";
import semver from "semver";
import { History } from "../../releases/history.ts";
import type { Target } from "./publish-targets.ts";
import { publishedVersion } from "./published.ts";
import type { Session } from "./session.ts";

export interface Release extends Target {
  readonly packed: PackedPackage;
  readonly tag: string;
  /** An error where a dry run could do without the registry, and had to. */
  readonly history: History | DiagnosticError;
  /** `not-bumped`: the registry has this version, with other contents. */
  readonly status: "new" | "unchanged" | "not-bumped";
}

export interface PlanRequest {
  readonly workspace: Workspace;
  readonly targets: readonly Target[];
  readonly packed: ReadonlyMap<Manifest, PackedPackage>;
}

/** Compares every package with its registry. It throws before anything is sent, if it is going to. */
export async function planReleases(
  session: Session,
  { workspace, targets, packed }: PlanRequest,
): Promise<{ releases: Release[]; warnings: Diagnostic[] }> {
  const releases = await Promise.all(
    targets.flatMap((target) => {
      const tarball = packed.get(target.manifest);
      return tarball ? [compare(session, target, tarball)] : [];
    }),
  );
  const needed = new Set(
    releases
      .filter(({ status, online }) => status === "new" && online)
      .flatMap(({ manifest }) => runtimeMembers({ workspace, manifest })),
  );
  const diagnostics = releases
    .filter(({ status }) => status === "not-bumped")
    .map((release) => notBumped(release, needed.has(release.manifest)));
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics.filter(isError));
  for (const member of needed) {
    if (!packed.has(member)) diagnostics.push(...(await checkPublished(session, member, releases)));
  }
  return { releases, warnings: diagnostics };
}

async function compare(session: Session, target: Target, packed: PackedPackage): Promise<Release> {
  const { name, version } = packed;
  const packument = target.online ? await session.metadata(target.registry, name) : undefined;
  const history = new History(name, packument);
  const release = { ...target, packed, history, tag: target.tag ?? defaultTag(version, packument) };
  if (!target.online && target.isRegistryKnown)
    return { ...release, history: await historyIfAnswered(session, target, name), status: "new" };
  if (!publishedVersion(packument, version)) return { ...release, status: "new" };
  if (target.mayExist) {
    return {
      ...release,
      status: (await history.hasSame(packed, session.client)) ? "unchanged" : "not-bumped",
    };
  }
  throw new DiagnosticError({
    code: "version-exists",
    message: `${name}@${version} is already published`,
    cause: `${target.registry.url} has it, and a published version never changes`,
    hint: `raise the version in ${target.manifest.source.path}, or run \`pkg version\``,
  });
}

async function historyIfAnswered(
  session: Session,
  { registry }: Target,
  name: string,
): Promise<Release["history"]> {
  try {
    return new History(name, await session.metadata(registry, name));
  } catch (error) {
    if (error instanceof DiagnosticError) return error;
    throw error;
  }
}

/** `latest` is what most people install, so neither a prerelease nor a fix to an older line takes it. */
function defaultTag(version: string, packument: Packument | undefined): string {
  if (semver.prerelease(version)) return "next";
  const latest = semver.parse(packument?.["dist-tags"]?.latest);
  return latest?.prerelease.length === 0 && semver.gt(latest, version) ? "previous" : "latest";
}

/** An error where a new release was built against changes that its installers would not get. */
function notBumped({ packed, manifest }: Release, isNeeded: boolean): Diagnostic {
  return {
    code: "publish-not-bumped",
    severity: isNeeded ? "error" : "warning",
    message: `${quote(packed.name)} has changed since ${packed.version} was published`,
    cause: isNeeded
      ? "a member that is about to be published depends on it, and would get the old one"
      : "its files or the versions of its dependencies differ, and it was passed over",
    hint: `raise the version in ${manifest.source.path}, or run \`pkg version\``,
  };
}

async function checkPublished(
  session: Session,
  member: Manifest,
  releases: readonly Release[],
): Promise<Diagnostic[]> {
  const { name = "", version = "" } = member;
  const own = session.registryFor(name);
  const registry = own.named ? own : releases[0]?.registry;
  if (!registry || publishedVersion(await session.metadata(registry, name), version)) return [];
  const warning: Diagnostic = {
    code: "publish-dependency-missing",
    severity: "warning",
    message: `the dependency ${name}@${version} is not in ${registry.url}`,
    cause: "until it is, what depends on it cannot be installed",
    hint: "publish it too, or use `pkg publish --workspace`",
  };
  return [warning];
}
