import { portableRelative } from "@pkg/files";
import type { Manifest } from "@pkg/manifest";
import { orderFrom } from "../plan/order.ts";
import type { Project } from "../project.ts";

export interface GraphPackage {
  readonly name: string;
  readonly version: string | undefined;
  /** From the workspace's root. */
  readonly path: string;
  /** The names of those that are in the graph too. */
  readonly dependencies: readonly string[];
  /** Those of `dependencies` that are needed only for development. */
  readonly devDependencies: readonly string[];
}

export interface WorkspaceGraph {
  readonly name: string;
  readonly packages: readonly GraphPackage[];
  /** Where there is one, with its first package again at the end. */
  readonly cycle: readonly string[] | undefined;
}

export function workspaceGraph(project: Project, members: readonly Manifest[]): WorkspaceGraph {
  const included = new Set(members);
  const edges = (member: Manifest): Manifest[] =>
    project.dependenciesOf(member).filter((each) => included.has(each));
  const packages = members.map((member): GraphPackage => {
    const dependencies = edges(member).map((each) => project.nameOf(each));
    const isForDevelopment = (name: string): boolean => {
      const kinds = member.dependencies.filter((each) => each.name === name).map(({ kind }) => kind);
      return kinds.length === 1 && kinds[0] === "dev";
    };
    return {
      name: project.nameOf(member),
      version: member.version,
      path: portableRelative(project.rootDir, member.dir) || ".",
      dependencies,
      devDependencies: dependencies.filter(isForDevelopment),
    };
  });
  const cycle = orderFrom(members, edges).cycle?.map((member) => project.nameOf(member));
  return { name: project.workspace.root.name ?? "workspace", packages, cycle };
}
