import { byText } from "@pkg/data";
import { type Node, SyntaxKind } from "typescript/ast";
import { ModifierFlags } from "typescript/async";

/** Declarations without what no importer can tell: comments, layout, order, parameters' names, private members. */
export interface Outline {
  readonly text: string;
  /** The names in it that stand for other declarations, in the order of the text. */
  readonly mentions: readonly Node[];
}

/** The fields that only some kinds of node have. */
export type AnyNode = Node & {
  readonly text?: string;
  readonly name?: AnyNode;
  readonly left?: Node;
  readonly right?: Node;
  readonly type?: Node;
  readonly expression?: Node;
  readonly typeName?: AnyNode;
  readonly typeArguments?: readonly Node[];
  readonly typeParameters?: readonly AnyNode[];
  readonly members?: readonly AnyNode[];
  readonly postfixToken?: Node;
  readonly modifierFlags?: ModifierFlags;
  readonly operator?: SyntaxKind;
  readonly token?: SyntaxKind;
  readonly isTypeOf?: boolean;
  readonly qualifier?: Node;
};

const IGNORED = new Set([SyntaxKind.ExportKeyword, SyntaxKind.DeclareKeyword, SyntaxKind.DefaultKeyword]);
const NAMES_OF_NO_CONSEQUENCE = new Set([
  SyntaxKind.Parameter,
  SyntaxKind.NamedTupleMember,
  SyntaxKind.TypeParameter,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.VariableDeclaration,
]);
const NAME_KINDS = new Set([
  SyntaxKind.Identifier,
  SyntaxKind.QualifiedName,
  SyntaxKind.PropertyAccessExpression,
]);

/** A member is outlined with its owner, and may be again on its own. */
const outlines = new WeakMap<Node, Outline>();

export function outlineOf(node: AnyNode): Outline {
  const outline = outlines.get(node) ?? buildOutline(node);
  if (node.kind === SyntaxKind.MethodSignature || node.kind === SyntaxKind.MethodDeclaration)
    outlines.set(node, outline);
  return outline;
}

function buildOutline(node: AnyNode): Outline {
  if (NAME_KINDS.has(node.kind)) return outlineOfName(node);
  if (node.kind === SyntaxKind.ParenthesizedType && node.type) return outlineOf(node.type);
  const children: AnyNode[] = [];
  node.forEachChild((child) => {
    if (matters(child, node)) children.push(child);
  });
  const parts = children.map((child) => outlineOfChild(child, node));
  if (node.kind === SyntaxKind.UnionType) parts.sort(byText(({ text }) => text));
  const literal = children.length === 0 ? JSON.stringify(node.text ?? "") : "";
  const detail = node.operator ?? node.token ?? node.isTypeOf ?? "";
  return joinOutlines(`${node.kind}:${detail}${literal}`, parts);
}

export function joinOutlines(label: string, parts: readonly Outline[]): Outline {
  return {
    text: `${label}(${parts.map(({ text }) => text).join(",")})`,
    mentions: parts.flatMap(({ mentions }) => mentions),
  };
}

export function isPrivate(node: AnyNode): boolean {
  return hasModifier(node, ModifierFlags.Private) || node.name?.kind === SyntaxKind.PrivateIdentifier;
}

export function hasModifier(node: AnyNode | undefined, modifier: ModifierFlags): boolean {
  return ((node?.modifierFlags ?? 0) & modifier) !== 0;
}

/** Without the number that a bundler of declarations adds to keep names apart. */
export function plainName(name: string): string {
  return name.replace(/[$_]\d+$/, "");
}

function matters(child: AnyNode, parent: AnyNode): boolean {
  if (IGNORED.has(child.kind)) return false;
  // In a package that ships its sources, a body decides the result's type unless that is written.
  if (child.kind === SyntaxKind.Block) return parent.type === undefined;
  if (parent.kind === SyntaxKind.ClassDeclaration && isPrivate(child))
    return child.kind === SyntaxKind.Constructor;
  if (child.kind !== SyntaxKind.Identifier || !NAMES_OF_NO_CONSEQUENCE.has(parent.kind)) return true;
  return child !== parent.name || child.text === "this";
}

function outlineOfChild(child: AnyNode, parent: AnyNode): Outline {
  const isLabel =
    child.kind === SyntaxKind.Identifier &&
    parent.kind !== SyntaxKind.TypeReference &&
    (parent.kind === SyntaxKind.TypePredicate || child === parent.name);
  if (isLabel) return { text: JSON.stringify(child.text), mentions: [] };
  const isModulePath = parent.kind === SyntaxKind.ImportType && child.kind === SyntaxKind.LiteralType;
  // The path of `import("./a").B` is of no consequence: the name after it is looked up.
  if (isModulePath && !parent.typeArguments?.includes(child))
    return { text: "", mentions: parent.qualifier ? [] : [parent] };
  return outlineOf(child);
}

function outlineOfName(node: AnyNode): Outline {
  const position = node.kind === SyntaxKind.Identifier ? typeParameterPosition(node) : undefined;
  if (position !== undefined) return { text: position, mentions: [] };
  const last: AnyNode = node.right ?? node.name ?? node;
  // `Color.Red` and `Signal.Red` may be declared alike.
  const owner: AnyNode | undefined = node.left;
  const ownerName = plainName(((owner?.right ?? owner) as AnyNode | undefined)?.text ?? "");
  return { text: `${ownerName}.${plainName(last.text ?? "")}`, mentions: [last] };
}

export function mentionsTypeParameter(node: Node): boolean {
  return descendants(node).some(({ typeName }) => typeName?.text && typeParameterPosition(typeName));
}

/** Says which type parameter a name means, by how far out it is declared and its place in the list. */
function typeParameterPosition({ parent, text = "" }: AnyNode): string | undefined {
  for (const [distance, names] of scopesAround(parent).entries()) {
    const index = names.indexOf(text);
    if (index >= 0) return `<${distance}.${index}>`;
  }
  return undefined;
}

const scopes = new WeakMap<Node, readonly (readonly string[])[]>();

/** The lists of type parameters that are in scope, from the innermost. */
function scopesAround(node: Node | undefined): readonly (readonly string[])[] {
  if (!node) return [];
  const known = scopes.get(node);
  if (known) return known;
  const names = typeParametersOf(node).map(({ name }) => name?.text ?? "");
  const outer = scopesAround(node.parent);
  const all = names.length > 0 ? [names, ...outer] : outer;
  scopes.set(node, all);
  return all;
}

function typeParametersOf(
  scope: AnyNode & { typeParameter?: AnyNode; extendsType?: Node },
): readonly AnyNode[] {
  if (scope.kind === SyntaxKind.MappedType && scope.typeParameter) return [scope.typeParameter];
  if (!scope.extendsType) return scope.typeParameters ?? [];
  return descendants(scope.extendsType).filter(
    ({ kind, parent }) => kind === SyntaxKind.TypeParameter && parent.kind === SyntaxKind.InferType,
  );
}

export function descendants(root: Node): AnyNode[] {
  const found: Node[] = [root];
  for (const node of found) {
    node.forEachChild((child) => {
      found.push(child);
    });
  }
  return found;
}
