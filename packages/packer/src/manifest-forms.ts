// A compiled package has three forms of package.json: its author's, that of dist/, and that of its tarball.

export type PackageJson = Record<string, unknown>;

/** The fields of an author's package.json that a compilation reads, and that the published one replaces. */
export function authoredFields({ type, imports, bin, pkg }: Readonly<PackageJson>): PackageJson {
  const { entry, exports, ffi } = Object(pkg);
  return { type, imports, bin, pkg: { entry, exports, ffi } };
}

/** A generated dist/package.json, as seen from one folder up. */
export function rerooted(generated: Readonly<PackageJson>): PackageJson {
  const json = { ...generated };
  for (const field of ["main", "types", "exports", "bin", "pkg"]) json[field] = underDist(json[field]);
  return json;
}

function underDist(value: unknown): unknown {
  if (typeof value === "string")
    return value === "./package.json" ? value : value.replace(/^\.\//, "./dist/");
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(underDist);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, underDist(child)]));
}
