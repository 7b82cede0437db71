declare module "npm-packlist" {
  interface Tree {
    readonly path: string;
    readonly package: Readonly<Record<string, unknown>>;
    readonly isProjectRoot: boolean;
    readonly edgesOut: ReadonlyMap<string, never>;
  }

  export default function packlist(tree: Tree): Promise<string[]>;
}
