import { objectOf } from "@pkg/data";
import { plural } from "@pkg/diagnostics";
import { loadWorkspace } from "@pkg/manifest";
import { packageUrl } from "@pkg/registry-client";
import { defineCommand, ExitCode } from "../../command.ts";
import { type BumpRecord, checkBumps } from "../../releases/bump-check.ts";
import { buildAndPack, describePacked, PACK_OPTIONS, runHooks, summarizePacked } from "./packing.ts";
import { planReleases, type Release } from "./publish-plan.ts";
import { chooseTargets, PUBLISH_OPTIONS } from "./publish-targets.ts";
import { type Session, withSession } from "./session.ts";

export const command = defineCommand({
  usage: "",
  example: "pkg publish --registry https://packages.example.com",
  options: { ...PUBLISH_OPTIONS, ...PACK_OPTIONS },
  async run(invocation) {
    const { options, out } = invocation;
    const workspace = loadWorkspace(invocation.cwd);
    const dryRun = options["dry-run"] === true;

    async function publish(session: Session): Promise<number> {
      const targets = chooseTargets(invocation, workspace, session);
      const manifests = targets.map(({ manifest }) => manifest);
      const packed = await buildAndPack(invocation, { workspace, manifests, before: ["prepublishOnly"] });
      const { releases, warnings } = await planReleases(session, { workspace, targets, packed });
      out.report(warnings);

      const pending = releases.filter(({ status }) => status === "new");
      const allowBreaking = options["allow-breaking"] === true;
      const request = { workspace, packed, releases: pending, allowBreaking };
      const { records, warnings: overridden } = await checkBumps({ invocation, session, workspace }, request);
      out.report(overridden);

      for (const release of pending) {
        if (!dryRun) await send(session, release, records.get(release.manifest));
        // Each is told as it happens, since a later one may fail.
        if (!out.json) out.print(describe(release, dryRun));
        if (!dryRun)
          runHooks(invocation, { workspace, manifest: release.manifest }, ["publish", "postpublish"]);
      }
      const skipped = releases.length - pending.length;
      if (skipped > 0) out.status(`${plural(skipped, "package")} already published`);
      const packages = releases.map((release) => ({
        ...summarize(release, dryRun),
        ...records.get(release.manifest),
      }));
      out.result({ dryRun, packages }, "");
      return ExitCode.Ok;
    }

    return withSession(invocation, publish, workspace);
  },
});

async function send(
  session: Session,
  { packed, registry, tag, access }: Release,
  record: BumpRecord | undefined,
): Promise<void> {
  const { name, version, tarball, integrity, shasum } = packed;
  const file = `${name}-${version}.tgz`;
  const dist = { integrity, shasum, tarball: new URL(`./${name}/-/${file}`, registry.url).href };
  const attachment = {
    content_type: "application/octet-stream",
    data: tarball.toString("base64"),
    length: tarball.length,
  };
  const checked = record && { pkg: { ...objectOf(packed.packageJson.pkg), ...record } };
  const body = {
    _id: name,
    name,
    description: packed.packageJson.description,
    access,
    "dist-tags": { [tag]: version },
    versions: { [version]: { ...packed.packageJson, ...checked, version, _id: `${name}@${version}`, dist } },
    _attachments: { [file]: attachment },
  };
  await session.send({
    url: packageUrl(registry.url, name),
    method: "PUT",
    body,
    purpose: `publish ${name}@${version}`,
  });
}

function describe({ packed, registry, tag }: Release, dryRun: boolean): string {
  const where = registry.named ? ` to ${registry.url}` : "";
  const release = `${packed.name}@${packed.version}${where} with the tag ${tag}`;
  return dryRun ? `would publish ${release}\n${describePacked(packed)}` : `published ${release}`;
}

function summarize({ packed, registry, tag, status }: Release, dryRun: boolean): object {
  const done = status === "new" && !dryRun ? "published" : status;
  return { ...summarizePacked(packed), status: done, tag, registry: registry.named ? registry.url : null };
}
