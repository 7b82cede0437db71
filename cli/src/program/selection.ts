import { type Manifest, selectPackages, type Workspace } from "@pkg/manifest";

export const FILTER_OPTION = {
  help: "Only the packages with this name, glob or path",
  value: "SELECTOR",
  multiple: true,
} as const;

/** Without a filter: the member that holds the working folder, or all of them from the root. */
export function chosenPackages(
  workspace: Workspace,
  filters: readonly string[] | undefined,
  cwd: string,
): readonly Manifest[] {
  if (filters !== undefined) return selectPackages(workspace, filters, { cwd });
  return workspace.current === workspace.root ? workspace.packages : [workspace.current];
}
