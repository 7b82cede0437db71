import type { Filling } from "./fill.ts";
import type { Layout } from "./plan.ts";

/** What a commit would do about one instance. */
export interface Placement {
  /** Its folder is not in node_modules yet, or is made again. */
  readonly isNew: boolean;
  /** By its own files, whatever the registry says of it. */
  readonly hasScripts: boolean;
}

export function placementOf(layout: Layout, filled: Filling, id: string): Placement | undefined {
  const folder = layout.folderOf({ kind: "instance", id });
  const facts = folder && filled.factsOf(folder);
  return facts && { isNew: filled.makes(folder), hasScripts: Object.keys(facts.scripts).length > 0 };
}
