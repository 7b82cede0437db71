import type { Filled } from "./fill.ts";
import type { Layout } from "./plan.ts";

/** What a commit would do about one instance. */
export interface Placement {
  /** Its folder is not in node_modules yet, or is made again. */
  readonly isNew: boolean;
  /** By its own files, whatever the registry says of it. */
  readonly hasScripts: boolean;
}

export function placementOf(layout: Layout, { made, kept }: Filled, id: string): Placement | undefined {
  const folder = layout.folderOf({ kind: "instance", id });
  const placed = folder && (made.get(folder) ?? kept.get(folder.name));
  return placed && { isNew: made.has(folder), hasScripts: Object.keys(placed.facts.scripts).length > 0 };
}
