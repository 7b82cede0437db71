import type { Manifest } from "@pkg/manifest";
import type { Project } from "../project.ts";

/** Where a task runs when no filter is given: in the current member, or from the root in every member. */
export function defaultScope(project: Project, name: string): readonly Manifest[] {
  const { root, current, packages } = project.workspace;
  if (current !== root) return [current];
  const { definitions } = project;
  const members = packages.filter((member) => member !== root);
  if (!members.some((member) => definitions.action(member, name))) return packages;
  const usesMembers = root.dependencies.some(({ name, kind }) => kind !== "dev" && project.named(name));
  return definitions.rootRunsBesideMembers(name, usesMembers) ? packages : members;
}

/** The names that `pkg run` accepts for these packages. */
export function taskNames(project: Project, packages: readonly Manifest[]): string[] {
  const { definitions } = project;
  const names = packages.flatMap((member) =>
    [...definitions.names(member)].filter(
      (name) => definitions.action(member, name) || definitions.settings(member, name).dependsOn?.length,
    ),
  );
  return [...new Set(names)].sort();
}
