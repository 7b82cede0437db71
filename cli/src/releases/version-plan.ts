// Which members need a new version, and which. It goes by the registry, so running it again changes nothing.
import { type ApiDiff, baselineOf, firstFreeVersion, nextVersion } from "@pkg/contracts/changes";
import { DiagnosticError, quote } from "@pkg/diagnostics";
import { type Manifest, reachableMembers, replaceManifest, type Workspace } from "@pkg/manifest";
import { type Member, type PackedPackage, publishedSpec } from "@pkg/packer";
import { buildAndPack } from "../commands/sharing/packing.ts";
import { isPublishable, isRegistryKnown, registryOf } from "../commands/sharing/publish-targets.ts";
import type { ReleaseContext } from "./context.ts";
import { summarizeDiff } from "./describe.ts";
import { History } from "./history.ts";
import { causeOf, changesSince } from "./since.ts";
import { memberOf, versionEdits } from "./version-edits.ts";

export interface VersionRequest {
  readonly workspace: Workspace;
  /** Members whose changes are looked for. */
  readonly examined: readonly Manifest[];
  /** Members whose new versions the user gave. */
  readonly given: ReadonlyMap<Manifest, string>;
}

export interface VersionChange {
  readonly manifest: Manifest;
  readonly version: string;
  readonly reason: string;
}

interface Candidate {
  readonly manifest: Manifest;
  readonly packed: PackedPackage;
  readonly history: History;
  /** It differs from what is published under its version, or nothing is. */
  readonly hasChanged: boolean;
}

const NO_CHANGES: ApiDiff = { changes: [], unjudged: [] };

export async function planVersions(
  context: ReleaseContext,
  request: VersionRequest,
): Promise<VersionChange[]> {
  const { workspace, examined, given } = request;
  const dependents = dependentsIn(workspace);
  const candidates = await findCandidates(
    context,
    request,
    reachableMembers(dependents, [...examined, ...given.keys()]),
  );
  const moving = candidates.filter(({ manifest, hasChanged }) => hasChanged && examined.includes(manifest));
  const followers = reachableMembers(dependents, [
    ...moving.map(({ manifest }) => manifest),
    ...given.keys(),
  ]);
  const affected = candidates.filter((each) => moving.includes(each) || followers.has(each.manifest));
  const diffs = await diffsOf(context, workspace, affected);

  const plan = new Map<Manifest, VersionChange>();
  for (const [manifest, version] of given) plan.set(manifest, { manifest, version, reason: "as asked" });
  const consider = ({ manifest, packed, history }: Candidate, otherwise: string): void => {
    const diff = diffs.get(manifest) ?? NO_CHANGES;
    const version = nextVersion(packed.version, history, diff);
    const reason = diff.changes.length > 0 ? summarizeDiff(diff) : otherwise;
    if (version !== packed.version) plan.set(manifest, { manifest, version, reason });
  };
  for (const candidate of moving) consider(candidate, "its contents have changed");
  // Each round goes one step further from dependency to dependent.
  for (let size = 0; size < plan.size; ) {
    size = plan.size;
    const edited = withVersions(workspace, [...plan.values()]);
    for (const candidate of affected.filter(({ manifest }) => !plan.has(manifest))) {
      if (wouldDiffer(candidate, workspace, edited))
        consider(candidate, "a member that it depends on has a new version");
    }
  }
  return workspace.packages.flatMap((manifest) => plan.get(manifest) ?? []);
}

export function versionsOf(changes: readonly VersionChange[]): Map<string, string> {
  return new Map(changes.map(({ manifest, version }) => [manifest.dir, version]));
}

function withVersions(workspace: Workspace, changes: readonly VersionChange[]): Workspace {
  const edits = versionEdits(workspace, versionsOf(changes));
  return edits.reduce((edited, { manifest }) => replaceManifest(edited, manifest), workspace);
}

function dependentsIn(workspace: Workspace): Map<Manifest, Manifest[]> {
  const find = memberOf(workspace);
  const dependents = new Map(workspace.packages.map((member): [Manifest, Manifest[]] => [member, []]));
  for (const manifest of workspace.packages) {
    for (const dependency of manifest.dependencies) {
      const member = find(manifest, dependency);
      if (member) dependents.get(member)?.push(manifest);
    }
  }
  return dependents;
}

/** The members that may need a version, built and packed. One that was never published keeps the version it has. */
async function findCandidates(
  { invocation, session }: ReleaseContext,
  { workspace, examined, given }: VersionRequest,
  dependents: ReadonlySet<Manifest>,
): Promise<Candidate[]> {
  const histories = new Map<Manifest, History>();
  const members = [...new Set([...examined, ...dependents])].filter(
    (each) => isPublishable(each) && !given.has(each),
  );
  const ask = async (manifest: Manifest): Promise<void> => {
    const { name = "" } = manifest;
    const registry = registryOf(manifest, session);
    // Giving a version by hand needs no registry.
    if (given.size > 0 && !isRegistryKnown({ workspace, manifest }, session)) return;
    if (!registry.named) throw noRegistry();
    const history = new History(name, await session.metadata(registry, name));
    if (history.taken.length > 0) histories.set(manifest, history);
  };
  await Promise.all(members.map(ask));
  const manifests = members.filter((manifest) => histories.has(manifest));
  if (manifests.length === 0) return [];

  const candidates: Candidate[] = [];
  for (const [manifest, packed] of await buildAndPack(invocation, { workspace, manifests })) {
    const history = histories.get(manifest) as History;
    const isSame = await history.hasSame(packed, session.client);
    candidates.push({ manifest, packed, history, hasChanged: !isSame });
  }
  return candidates;
}

function noRegistry(): DiagnosticError {
  return new DiagnosticError({
    code: "publish-no-registry",
    message: "no registry is named, so there is no published version to compare with",
    hint: "name one with `--registry URL` or PKG_REGISTRY, or choose the bump yourself, as in `pkg version minor`",
  });
}

async function diffsOf(
  context: ReleaseContext,
  workspace: Workspace,
  candidates: readonly Candidate[],
): Promise<Map<Manifest, ApiDiff>> {
  const baselines = candidates.flatMap(({ manifest, packed, history }) => {
    const from = baselineOf(firstFreeVersion(packed.version, history.taken), history.offered);
    return from === undefined ? [] : [{ manifest, history, from }];
  });
  const packed = new Map(candidates.map((each) => [each.manifest, each.packed]));
  const results = await changesSince(context, { workspace, packed, baselines });
  const diffs = new Map<Manifest, ApiDiff>();
  for (const { manifest, history, from } of baselines) {
    const diff = results.get(manifest) ?? NO_CHANGES;
    if (diff instanceof DiagnosticError) {
      throw new DiagnosticError({
        code: "bump-unchecked",
        message: `${history.name} could not be compared with ${from}, so no version was changed`,
        cause: causeOf(diff),
        hint: `choose its bump yourself, as in ${quote(`pkg version minor --filter ${history.name}`)}`,
      });
    }
    diffs.set(manifest, diff);
  }
  return diffs;
}

/** Whether the edits reach the member's tarball, in the ranges that its users get or in the pkg.toml that it carries. */
function wouldDiffer({ manifest, packed }: Candidate, workspace: Workspace, edited: Workspace): boolean {
  const after = edited.packages.find(({ dir }) => dir === manifest.dir) ?? manifest;
  const specsOf = (member: Member): string =>
    member.manifest.dependencies
      .filter(({ kind }) => kind !== "dev")
      .map((dependency) => publishedSpec(member, dependency))
      .join("\n");
  const carriesToml = packed.files.some(({ path }) => path === "pkg.toml" || path === "corvid.toml");
  if (carriesToml && after.source.text !== manifest.source.text) return true;
  return specsOf({ workspace, manifest }) !== specsOf({ workspace: edited, manifest: after });
}
