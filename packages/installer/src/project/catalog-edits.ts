import { encodeText } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import type { CatalogEntry, Dependency, EditedManifest, Manifest } from "@pkg/manifest";

/** The entry that a `catalog:` dependency stands for. */
export function catalogEntry(root: Manifest, { name, spec }: Dependency): CatalogEntry | undefined {
  const catalog = /^catalog:(.*)$/.exec(spec)?.[1]?.trim();
  return catalog === undefined ? undefined : root.catalogs.get(catalog || "default")?.get(name);
}

/** Whether the spec stands in the file as it is, rather than behind an escape or a YAML alias. */
export function isEditable({ spec, at }: CatalogEntry): boolean {
  return at.source.text.slice(at.start, at.end).includes(spec);
}

/** Gives entries new specs in place. There is an edit for each file concerned. */
export function editCatalogs(root: Manifest, specs: ReadonlyMap<CatalogEntry, string>): EditedManifest[] {
  const texts = new Map<string, string>();
  // From the end of each file, so that the offsets of the other entries hold.
  for (const [{ spec, at }, newSpec] of [...specs].sort(([a], [b]) => b.at.start - a.at.start)) {
    const text = texts.get(at.source.path) ?? at.source.text;
    const start = text.indexOf(spec, at.start);
    texts.set(at.source.path, text.slice(0, start) + newSpec + text.slice(start + spec.length));
  }
  const respec = (entries: ReadonlyMap<string, CatalogEntry>): Map<string, CatalogEntry> =>
    new Map([...entries].map(([name, entry]) => [name, { ...entry, spec: specs.get(entry) ?? entry.spec }]));
  const manifest: Manifest = {
    ...root,
    source: { ...root.source, text: texts.get(root.source.path) ?? root.source.text },
    catalogs: new Map([...root.catalogs].map(([name, entries]) => [name, respec(entries)])),
  };
  return [...texts].map(([path, text]) => {
    return { path, manifest, bytes: encodeText(text, (readTextFile(path) ?? root.source).encoding) };
  });
}
