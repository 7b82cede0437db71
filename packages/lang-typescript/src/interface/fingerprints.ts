import { dependenciesFirst, memoized } from "@pkg/data";
import type { Node } from "oxc-parser";
import type { Summary } from "../dependencies/summaries.ts";
import { walk } from "../scan/parse.ts";
import { digest, significantText } from "../text.ts";
import { commentBefore } from "./comments.ts";
import { type Declaration, qualifiedName, type Scope } from "./scope.ts";
import { isAnything, type Symbols } from "./symbols.ts";

export interface FingerprintHost {
  /** Reads the package's own declarations and those that pkg compiled. Any other package is left unread. */
  readonly symbols: Symbols;
  /** A name for a file that is the same on every machine. */
  labelOf(file: string): string;
  /** A digest of an unread file with all that it imports, and whether any of that is global. */
  closureOf(file: string): Pick<Summary, "digest" | "global">;
  /** None for a file that is left unread. */
  summaryOf(file: string): Summary | undefined;
  importsOf(file: string): readonly string[];
}

interface Vertex {
  readonly declaration: Declaration;
  /** Its text, what the names in it resolve to, and the vertices of those. */
  links?: { readonly digest: string; readonly next: readonly Vertex[] };
}

/** An export's fingerprint digests its declaration and every declaration that this mentions, at any depth. */
export class Fingerprints {
  readonly #host: FingerprintHost;
  readonly #vertices = new Map<Node | string, Vertex>();

  constructor(host: FingerprintHost) {
    this.#host = host;
  }

  of(file: string): Record<string, string> {
    const { symbols } = this.#host;
    const module = symbols.file(file);
    if (!module) return { "*": this.#host.closureOf(file).digest };
    const { names, unread } = symbols.memberNames([module]);
    const assigned = module.body?.assigned ? symbols.whole(module) : [];
    const rest = digest(this.#digestOf([...assigned, ...unread]), ...this.#globalsLoadedBy(file));
    const byName = names.map((name) => [name, this.#digestOf(symbols.member([module], name))]);
    return Object.fromEntries([["*", rest], ...byName]);
  }

  /** Importing a module brings in the globals of all that its declarations import, mentioned or not. */
  #globalsLoadedBy(root: string): string[] {
    const host = this.#host;
    return dependenciesFirst([root], (file) => host.importsOf(file)).flatMap((file) => {
      const summary = host.summaryOf(file);
      if (!summary) return host.closureOf(file).global ? [host.closureOf(file).digest] : [];
      const scope = summary.global ? host.symbols.file(file)?.scope : undefined;
      if (!scope) return [];
      const isScript = !/^(import|export)\b/m.test(scope.file.text);
      const declarations = [...scope.ambient, ...(isScript ? [...scope.locals.values()].flat() : [])];
      return [JSON.stringify(summary.references), this.#digestOf(declarations)];
    });
  }

  #digestOf(declarations: readonly Declaration[]): string {
    const roots = declarations.map((each) => this.#vertexOf(each));
    const isLeaf = roots.every((vertex) => this.#linksOf(vertex).next.length === 0);
    const all = isLeaf ? roots : dependenciesFirst(roots, (vertex) => this.#linksOf(vertex).next);
    return digest(
      ...declarations.map((each) => this.#nameOf(each)),
      ...all.map((each) => this.#linksOf(each).digest),
    );
  }

  #vertexOf(declaration: Declaration): Vertex {
    const { unread, node } = declaration;
    return memoized(this.#vertices, unread ? `${unread.file} ${unread.label}` : node, () => ({
      declaration,
    }));
  }

  #nameOf(declaration: Declaration): string {
    const { unread, scope, typeOnly = false, property = "" } = declaration;
    const name = unread?.label ?? `${this.#host.labelOf(scope.file.path)}#${qualifiedName(declaration)}`;
    return `${name} ${property} ${typeOnly}`;
  }

  #linksOf(vertex: Vertex): NonNullable<Vertex["links"]> {
    if (vertex.links) return vertex.links;
    const { text, mentions } = this.#contentOf(vertex.declaration);
    const names = mentions.map((found) => found.map((each) => this.#nameOf(each)).join());
    vertex.links = {
      digest: digest(text, ...names),
      next: mentions.flat().map((each) => this.#vertexOf(each)),
    };
    return vertex.links;
  }

  #contentOf(declaration: Declaration): { text: string; mentions: Declaration[][] } {
    const { symbols } = this.#host;
    const { unread, node, scope, start, body } = declaration;
    if (unread) return { text: unread.file ? this.#host.closureOf(unread.file).digest : "", mentions: [] };
    if (body) {
      const members = symbols.memberNames([declaration]);
      const exported = members.names.map((name) => symbols.member([declaration], name));
      return {
        text: members.names.join(),
        mentions: [...exported, members.unread, symbols.whole(declaration)],
      };
    }
    const mentions: Declaration[][] = [];
    walk(node, undefined, (part) => {
      for (const name of namesIn(part)) mentions.push(this.#resolve(name, scope));
    });
    const { effects, typeId } = commentBefore(scope.file.text, start);
    // From the start of the statement, since that says `const` or `let`.
    const text = significantText(scope.file.text.slice(start, node.end)).replace(/^(export |declare )+/, "");
    return { text: `${effects} ${typeId} ${text}`, mentions };
  }

  /** `typeof value.field` names no declaration, and depends on that of `value`. */
  #resolve(name: Node, scope: Scope): Declaration[] {
    const found = this.#host.symbols.resolveOrGlobal(name, scope, isAnything);
    if (found.length > 0) return found;
    const owner = ownerOf(name);
    return owner ? this.#resolve(owner, scope) : [];
  }
}

function ownerOf(name: Node): Node | undefined {
  if (name.type === "TSQualifiedName") return name.left;
  if (name.type === "MemberExpression") return name.object;
  if (name.type !== "TSImportType" || name.qualifier?.type !== "TSQualifiedName") return undefined;
  return { ...name, qualifier: name.qualifier.left };
}

/** The places in a node where it names a declaration. */
function namesIn(node: Node): Node[] {
  switch (node.type) {
    case "TSTypeReference":
      return [node.typeName];
    case "TSTypeQuery":
      return [node.exprName];
    case "TSImportType":
    case "MemberExpression":
      return [node];
    case "TSInterfaceHeritage":
    case "TSClassImplements":
      return [node.expression];
    case "ClassDeclaration":
      return node.superClass ? [node.superClass] : [];
    case "VariableDeclarator":
      return node.init ? [node.init] : [];
    default:
      return "computed" in node && "key" in node && node.computed ? [node.key] : [];
  }
}
