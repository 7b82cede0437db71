import { type JsonObject, objectOf } from "@pkg/data";
import type { Database } from "../database/schema.ts";
import { pick } from "../json.ts";
import { withoutPublishNotes } from "./api-changes.ts";
import { tarballPath } from "./names.ts";
import { publishersOf } from "./permissions.ts";
import { loadDocuments, type PackageRecord, selectVersion, type VersionRecord } from "./record.ts";

export const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"] as const;

/** Copied from the latest version to the top of the document. */
const SUMMARY_FIELDS = ["description", "keywords", "license", "author", "homepage", "repository", "bugs"];

/** What an installer needs of a version. */
const ABBREVIATED_FIELDS = [
  ...["name", "version", "deprecated", "yanked", "dist", "bin", "directories", "funding"],
  ...["dependencies", "optionalDependencies", "devDependencies", "acceptDependencies"],
  ...["peerDependencies", "peerDependenciesMeta", "bundleDependencies", "bundledDependencies"],
  ...["engines", "os", "cpu", "libc", "hasInstallScript", "_hasShrinkwrap"],
];

export function revisionOf(record: Pick<PackageRecord, "row">): string {
  return `${record.row.revision}-pkg`;
}

export function versionDocument(version: VersionRecord, baseUrl: string): JsonObject {
  return {
    ...objectOf(JSON.parse(version.manifest)),
    _id: `${version.package}@${version.version}`,
    _npmUser: { name: version.publisher },
    deprecated: version.deprecated ?? undefined,
    yanked: version.yanked ?? undefined,
    dist: {
      tarball: baseUrl + tarballPath(version.package, version.version),
      integrity: version.integrity,
      shasum: version.shasum,
      fileCount: version.file_count,
      unpackedSize: version.unpacked_size,
      signatures: version.key_id === null ? undefined : [{ keyid: version.key_id, sig: version.signature }],
    },
  };
}

/** A yanked version moves from `versions` to `yanked`, where no client that is choosing will look. */
export function packument(record: PackageRecord, baseUrl: string): JsonObject {
  const { row } = record;
  const versions: Record<string, JsonObject> = {};
  const yanked: Record<string, JsonObject> = {};
  const time: Record<string, string> = { created: row.created_at, modified: row.modified_at };
  for (const [number, version] of record.versions) {
    (version.yanked === null ? versions : yanked)[number] = versionDocument(version, baseUrl);
    time[number] = version.published_at;
  }
  return {
    _id: row.name,
    _rev: revisionOf(record),
    name: row.name,
    ...pick(versions[record.tags.get("latest") ?? ""] ?? {}, SUMMARY_FIELDS),
    "dist-tags": Object.fromEntries(record.tags),
    versions,
    yanked: Object.keys(yanked).length > 0 ? yanked : undefined,
    time,
    maintainers: publishersOf(record),
  };
}

export async function fullPackument(
  db: Database,
  record: PackageRecord,
  baseUrl: string,
): Promise<JsonObject> {
  const latest = selectVersion(record, "latest");
  const readme = latest ? (await loadDocuments(db, latest)).readme : "";
  return { ...packument(record, baseUrl), readme };
}

export function abbreviate(full: JsonObject): JsonObject {
  return {
    name: full.name,
    modified: objectOf(full.time).modified ?? full.modified,
    "dist-tags": full["dist-tags"],
    versions: abbreviateVersions(full.versions),
    yanked: full.yanked === undefined ? undefined : abbreviateVersions(full.yanked),
  };
}

function abbreviateVersions(versions: unknown): JsonObject {
  const entries = Object.entries(objectOf(versions)).map(([number, value]) => {
    const version = objectOf(value);
    const short = pick(version, ABBREVIATED_FIELDS);
    short.pkg = withoutPublishNotes(version.pkg);
    if (INSTALL_SCRIPTS.some((script) => objectOf(version.scripts)[script])) short.hasInstallScript = true;
    return [number, short];
  });
  return Object.fromEntries(entries);
}
