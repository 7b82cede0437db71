import { addTo } from "@pkg/data";
import type { Directive, ModuleExportName, Node, Statement } from "oxc-parser";

export interface DeclarationFile {
  readonly path: string;
  readonly text: string;
}

/** One of the statements that give a name its meanings. A whole module is one too. */
export interface Declaration {
  readonly name: string;
  readonly node: Node;
  readonly scope: Scope;
  /** Where its statement starts, which is where its comment ends. */
  readonly start: number;
  /** What is inside a module or a namespace. */
  readonly body?: Scope;
  /** It was reached through `import type` or `export type`, so no value comes with it. */
  readonly typeOnly?: boolean;
  /** The name means this property of the declared value, not the value itself. */
  readonly property?: string;
  /** It stands for whatever lies in a module that was not read: the file, if there is one, and the path into it. */
  readonly unread?: { readonly file: string | undefined; readonly label: string };
}

/** A name that stands for another. `*` is a whole module. */
export type Alias = { readonly typeOnly?: boolean } & (
  | { readonly specifier: string; readonly name: string }
  | { readonly local: string }
  | { readonly entity: Node }
);

/** The names of a file of declarations, a namespace, or a `declare module` block. */
export class Scope {
  readonly file: DeclarationFile;
  readonly parent: Scope | undefined;
  /** The namespace's name or the module's specifier; empty for a file. */
  readonly name: string;
  readonly locals = new Map<string, Declaration[]>();
  readonly imports = new Map<string, Alias>();
  readonly exports = new Map<string, Alias[]>();
  readonly stars: { readonly specifier: string; readonly typeOnly: boolean }[] = [];
  /** `declare module "name"` and `declare global`. */
  readonly ambient: Declaration[] = [];
  /** Blocks in other files that add to this one. */
  readonly augmentations: Scope[] = [];
  /** The right side of `export =`. */
  assigned: Node | undefined;
  #listsExports = false;

  constructor(
    file: DeclarationFile,
    statements: readonly (Statement | Directive)[],
    parent?: Scope,
    name = "",
  ) {
    this.file = file;
    this.parent = parent;
    this.name = name;
    for (const statement of statements) this.#addStatement(statement);
    // Among declarations everything is exported, unless some statement lists what is.
    if (this.#listsExports) return;
    for (const local of this.locals.keys()) if (!this.exports.has(local)) this.#export(local, { local });
  }

  #addStatement(statement: Statement | Directive): void {
    switch (statement.type) {
      case "ImportDeclaration":
        for (const each of statement.specifiers) {
          const whole = each.type === "ImportDefaultSpecifier" ? "default" : "*";
          const isNamed = each.type === "ImportSpecifier";
          this.imports.set(each.local.name, {
            specifier: statement.source.value,
            name: isNamed ? nameOf(each.imported) : whole,
            typeOnly: statement.importKind === "type" || (isNamed && each.importKind === "type"),
          });
        }
        return;
      case "ExportNamedDeclaration": {
        const { declaration, source, start } = statement;
        if (!declaration) this.#listsExports = true;
        for (const local of declaration ? this.#declare(declaration, start) : [])
          this.#export(local, { local });
        for (const each of statement.specifiers) {
          const name = nameOf(each.local);
          const typeOnly = statement.exportKind === "type" || each.exportKind === "type";
          const alias = source ? { specifier: source.value, name, typeOnly } : { local: name, typeOnly };
          this.#export(nameOf(each.exported), alias);
        }
        return;
      }
      case "ExportAllDeclaration": {
        const star = { specifier: statement.source.value, typeOnly: statement.exportKind === "type" };
        if (statement.exported) this.#export(nameOf(statement.exported), { ...star, name: "*" });
        else this.stars.push(star);
        this.#listsExports = true;
        return;
      }
      case "ExportDefaultDeclaration": {
        const [local] = this.#declare(statement.declaration, statement.start);
        this.#export("default", local === undefined ? { entity: statement.declaration } : { local });
        this.#listsExports = true;
        return;
      }
      case "TSExportAssignment":
        this.assigned = statement.expression;
        this.#listsExports = true;
        return;
      default:
        this.#declare(statement, statement.start);
    }
  }

  /** Gives the names that it binds. */
  #declare(node: Node, start: number): string[] {
    const bind = (name: string, declared: Node, body?: Scope): string => {
      const declaration = { name, node: declared, scope: this, start, body };
      addTo(this.locals, name, declaration);
      return name;
    };
    switch (node.type) {
      case "VariableDeclaration":
        return node.declarations.flatMap((each) =>
          each.id.type === "Identifier" ? bind(each.id.name, each) : [],
        );
      case "TSDeclareFunction":
      case "FunctionDeclaration":
      case "ClassDeclaration":
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
      case "TSEnumDeclaration":
        return [bind(node.id?.name ?? "default", node)];
      case "TSImportEqualsDeclaration": {
        const target = node.moduleReference;
        const isModule = target.type === "TSExternalModuleReference";
        this.imports.set(
          node.id.name,
          isModule ? { specifier: target.expression.value, name: "*" } : { entity: target },
        );
        return [node.id.name];
      }
      case "TSModuleDeclaration": {
        const statements = node.body?.body ?? [];
        if (node.id.type === "Literal" || node.kind === "global") {
          const name = node.id.type === "Literal" ? node.id.value : "";
          this.ambient.push({
            name,
            node,
            scope: this,
            start,
            body: new Scope(this.file, statements, this, name),
          });
          return [];
        }
        if (node.id.type === "Identifier") {
          return [bind(node.id.name, node, new Scope(this.file, statements, this, node.id.name))];
        }
        // `namespace A.B {}` is `namespace A { namespace B {} }`.
        const inner = { ...node, id: node.id.right };
        return this.#declare(
          { ...node, id: node.id.left, body: { ...node.body, body: [inner] } } as Node,
          start,
        );
      }
      default:
        return [];
    }
  }

  #export(name: string, alias: Alias): void {
    const known = this.exports.get(name) ?? [];
    const repeats = "local" in alias && known.some((each) => "local" in each && each.local === alias.local);
    if (!repeats) this.exports.set(name, [...known, alias]);
  }
}

function nameOf(name: ModuleExportName): string {
  return name.type === "Literal" ? name.value : name.name;
}

/** The name with those of the namespaces around it. */
export function qualifiedName({ name, scope }: Declaration): string {
  const names = [name];
  for (let outer = scope; outer.parent?.locals.has(outer.name); outer = outer.parent) {
    names.unshift(outer.name);
  }
  return names.filter((each) => each !== "").join(".");
}
