declare module "npm-packlist" {
  /** The little of Arborist's tree that it reads. */
  interface Tree {
    readonly path: string;
    readonly package: object;
    readonly isProjectRoot: boolean;
    readonly edgesOut: ReadonlyMap<string, never>;
  }

  export default function packlist(
    tree: Tree,
    options?: { readonly prefix: string; readonly workspaces: readonly string[] },
  ): Promise<string[]>;
}
