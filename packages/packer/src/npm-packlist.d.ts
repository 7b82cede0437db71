declare module "npm-packlist" {
  /** The little of Arborist's tree that it reads. */
  export interface Tree {
    readonly path: string;
    readonly package: object;
    readonly isProjectRoot: boolean;
    readonly edgesOut: ReadonlyMap<string, never>;
  }

  interface Options {
    readonly isPackage: true;
    readonly prefix: string;
    readonly workspaces: readonly string[];
  }

  export default function packlist(tree: Tree): Promise<string[]>;

  export class Walker {
    constructor(tree: Tree, options: Options);
    on(event: "done", listener: (files: string[]) => void): this;
    on(event: "error", listener: (error: unknown) => void): this;
    start(): this;
    protected onReaddir(entries: string[]): void;
    protected stat(options: { readonly entry: string }, done: () => void): void;
  }
}
