export interface Node {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Node {
  readonly text: string;
}

export interface NameExpression extends Name {
  readonly kind: "name";
}

export interface Literal extends Node {
  readonly kind: "literal";
  readonly value: string | number | boolean | null;
}

export interface FunctionExpression extends Node {
  readonly kind: "function";
  readonly parameters: readonly NameExpression[];
  readonly body: Block;
}

export interface Call extends Node {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Expression[];
}

export interface SuperCall extends Node {
  readonly kind: "super";
  readonly args: readonly Expression[];
}

export interface MemberAccess extends Node {
  readonly kind: "member";
  readonly target: Expression;
  readonly name: Name;
}

export interface IndexAccess extends Node {
  readonly kind: "index";
  readonly target: Expression;
  readonly index: Expression;
}

export interface Binary extends Node {
  readonly kind: "binary";
  readonly operator: Name;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Entry<Value> {
  readonly key: Name;
  readonly isQuoted: boolean;
  readonly value: Value;
}

export type Expression =
  | Literal
  | NameExpression
  | FunctionExpression
  | Call
  | SuperCall
  | MemberAccess
  | IndexAccess
  | Binary
  | (Node & { readonly kind: "self" })
  | (Node & { readonly kind: "own-class" })
  | (Node & { readonly kind: "template"; readonly parts: readonly Expression[] })
  | (Node & { readonly kind: "bytes"; readonly bytes: Uint8Array })
  | (Node & { readonly kind: "array"; readonly elements: readonly Expression[] })
  | (Node & { readonly kind: "dict"; readonly entries: readonly Entry<Expression>[] })
  | (Node & { readonly kind: "unary"; readonly operator: string; readonly operand: Expression })
  | (Node & { readonly kind: "try"; readonly operand: Expression });

export type Pattern =
  | Literal
  | NameExpression
  | (Node & { readonly kind: "array-pattern"; readonly elements: readonly Pattern[] })
  | (Node & { readonly kind: "dict-pattern"; readonly entries: readonly Entry<Pattern>[] });

export type Target = Pattern | MemberAccess | IndexAccess;

export type Block = readonly Statement[];

export interface Assignment extends Node {
  readonly kind: "assign";
  readonly targets: readonly Target[];
  readonly values: readonly Expression[];
}

export interface ForLoop extends Node {
  readonly kind: "for";
  readonly over: "in" | "of";
  readonly names: readonly NameExpression[];
  readonly subject: Expression;
  readonly body: Block;
}

export interface Match extends Node {
  readonly kind: "match";
  readonly subject: Expression;
  readonly cases: readonly { readonly pattern: Pattern; readonly body: Block }[];
}

export interface Import extends Node {
  readonly kind: "import";
  readonly path: Name;
  readonly alias: Name | undefined;
}

export interface Embed extends Node {
  readonly kind: "embed";
  readonly pattern: Name;
  readonly name: NameExpression;
}

export type TypeReference = NameExpression | MemberAccess;

export interface ClassMember {
  readonly name: Name;
  /** An abstract method, or one of an interface, has an empty body. */
  readonly value: Expression;
  readonly isPrivate: boolean;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isOverride: boolean;
}

export interface TypeDeclaration extends Node {
  readonly kind: "class" | "interface";
  readonly name: Name;
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
  readonly parent: TypeReference | undefined;
  /** What a class implements, or an interface extends. */
  readonly interfaces: readonly TypeReference[];
  readonly members: readonly ClassMember[];
}

export interface ModuleMember {
  readonly kind: "module-member";
  readonly name: Name;
  readonly value: Expression;
}

export interface ModuleDeclaration extends Node {
  readonly kind: "module";
  readonly name: Name;
  readonly members: readonly (ModuleMember | TypeDeclaration)[];
}

export type Statement =
  | Assignment
  | ForLoop
  | Match
  | Import
  | Embed
  | TypeDeclaration
  | ModuleDeclaration
  | (Node & { readonly kind: "expression"; readonly value: Expression })
  | (Node & {
      readonly kind: "if";
      readonly branches: readonly { readonly test: Expression; readonly body: Block }[];
      readonly otherwise: Block;
    })
  | (Node & { readonly kind: "while"; readonly test: Expression; readonly body: Block })
  | (Node & { readonly kind: "break" | "continue" })
  | (Node & { readonly kind: "return"; readonly values: readonly Expression[] })
  | (Node & { readonly kind: "raise"; readonly value: Expression })
  | (Node & {
      readonly kind: "try-catch";
      readonly body: Block;
      readonly name: NameExpression;
      readonly handler: Block;
    });

export function isTypeDeclaration(node: Statement | ModuleMember): node is TypeDeclaration {
  return node.kind === "class" || node.kind === "interface";
}

export function namesIn(pattern: Target): NameExpression[] {
  switch (pattern.kind) {
    case "name":
      return [pattern];
    case "array-pattern":
      return pattern.elements.flatMap(namesIn);
    case "dict-pattern":
      return pattern.entries.flatMap((entry) => namesIn(entry.value));
    default:
      return [];
  }
}
