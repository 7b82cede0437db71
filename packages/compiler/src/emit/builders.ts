// Short constructors for the ESTree nodes that front ends lower to.
import { positionAt, type SourceFile } from "@pkg/diagnostics";
import type * as ES from "estree";
import { keyText } from "./names.ts";

export { isReservedWord } from "./names.ts";

type Argument = ES.Expression | ES.SpreadElement;

const IDENTIFIER_NAME = /^[A-Za-z_$][\w$]*$/;

/** Enters the node in the source map, at an offset of the source. */
export function locate<Located extends ES.Node>(node: Located, source: SourceFile, offset: number): Located {
  const { line, column } = positionAt(source, offset);
  const start = { line, column: column - 1, file: source.path };
  node.loc = { start, end: start };
  return node;
}

export function id(name: string): ES.Identifier {
  return { type: "Identifier", name };
}

export function literal(value: string | number | bigint | boolean | null): ES.Expression {
  if (typeof value === "bigint") {
    if (value < 0n) return unary("-", literal(-value));
    return { type: "Literal", value, bigint: String(value), raw: `${value}n` };
  }
  if (typeof value === "number") {
    if (value < 0 || Object.is(value, -0)) return unary("-", literal(-value));
    if (!Number.isFinite(value)) return id(String(value));
  }
  return { type: "Literal", value };
}

/** The expression that builds a value of plain JSON. */
export function json(value: unknown): ES.Expression {
  if (Array.isArray(value)) return array(value.map(json));
  if (typeof value !== "object" || value === null) return literal(value as string | number | boolean | null);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return object(entries.map(([name, item]) => property(name, json(item))));
}

export function array(elements: Argument[]): ES.ArrayExpression {
  return { type: "ArrayExpression", elements };
}

export function object(properties: (ES.Property | ES.SpreadElement)[]): ES.ObjectExpression {
  return { type: "ObjectExpression", properties };
}

export function property(name: string, value: ES.Expression): ES.Property {
  // Written plainly, `__proto__` would set the prototype instead of making a field.
  const computed = name === "__proto__";
  const key = IDENTIFIER_NAME.test(name) && !computed ? id(name) : literal(name);
  return { type: "Property", key, value, kind: "init", computed, method: false, shorthand: false };
}

export function spread(argument: ES.Expression): ES.SpreadElement {
  return { type: "SpreadElement", argument };
}

export function member(target: ES.Expression, name: string): ES.MemberExpression {
  if (!IDENTIFIER_NAME.test(name)) return index(target, literal(name));
  return { type: "MemberExpression", object: target, property: id(name), computed: false, optional: false };
}

export function index(target: ES.Expression, key: ES.Expression): ES.MemberExpression {
  return { type: "MemberExpression", object: target, property: key, computed: true, optional: false };
}

export function call(callee: ES.Expression, args: Argument[]): ES.SimpleCallExpression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export function construct(callee: ES.Expression, args: Argument[]): ES.NewExpression {
  return { type: "NewExpression", callee, arguments: args };
}

export function awaited(argument: ES.Expression): ES.AwaitExpression {
  return { type: "AwaitExpression", argument };
}

export function unary(operator: ES.UnaryOperator, argument: ES.Expression): ES.UnaryExpression {
  return { type: "UnaryExpression", operator, prefix: true, argument };
}

export function binary(
  operator: ES.BinaryOperator,
  left: ES.Expression,
  right: ES.Expression,
): ES.BinaryExpression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(
  operator: ES.LogicalOperator,
  left: ES.Expression,
  right: ES.Expression,
): ES.LogicalExpression {
  return { type: "LogicalExpression", operator, left, right };
}

export function conditional(
  test: ES.Expression,
  consequent: ES.Expression,
  alternate: ES.Expression,
): ES.ConditionalExpression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(
  left: ES.Pattern,
  right: ES.Expression,
  operator: ES.AssignmentOperator = "=",
): ES.AssignmentExpression {
  return { type: "AssignmentExpression", operator, left, right };
}

export function sequence(expressions: ES.Expression[]): ES.SequenceExpression {
  return { type: "SequenceExpression", expressions };
}

export interface FunctionOptions {
  readonly async?: boolean;
}

export function arrow(
  params: ES.Pattern[],
  body: ES.Expression | ES.Statement[],
  { async = false }: FunctionOptions = {},
): ES.ArrowFunctionExpression {
  const expression = !Array.isArray(body);
  return {
    type: "ArrowFunctionExpression",
    params,
    body: expression ? body : block(body),
    expression,
    async,
  };
}

export function functionDeclaration(
  name: string,
  params: ES.Pattern[],
  body: ES.Statement[],
  { async = false }: FunctionOptions = {},
): ES.FunctionDeclaration {
  return { type: "FunctionDeclaration", id: id(name), params, body: block(body), async, generator: false };
}

export function declare(kind: "const" | "let", name: string, init?: ES.Expression): ES.VariableDeclaration {
  const declarator: ES.VariableDeclarator = { type: "VariableDeclarator", id: id(name), init: init ?? null };
  return { type: "VariableDeclaration", kind, declarations: [declarator] };
}

export function statement(expression: ES.Expression): ES.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

export function block(body: ES.Statement[]): ES.BlockStatement {
  return { type: "BlockStatement", body };
}

export function returns(argument?: ES.Expression): ES.ReturnStatement {
  return { type: "ReturnStatement", argument: argument ?? null };
}

export function throws(argument: ES.Expression): ES.ThrowStatement {
  return { type: "ThrowStatement", argument };
}

/** An `otherwise` that is a single `if` is printed as `else if`. */
export function ifElse(
  test: ES.Expression,
  then: ES.Statement[],
  otherwise: ES.Statement[] = [],
): ES.IfStatement {
  const [first] = otherwise;
  const chained = otherwise.length === 1 && first?.type === "IfStatement" ? first : block(otherwise);
  return { type: "IfStatement", test, consequent: block(then), alternate: first ? chained : null };
}

export function whileLoop(test: ES.Expression, body: ES.Statement[]): ES.WhileStatement {
  return { type: "WhileStatement", test, body: block(body) };
}

export function forLoop(
  head: Pick<ES.ForStatement, "init" | "test" | "update">,
  body: ES.Statement[],
): ES.ForStatement {
  return { type: "ForStatement", ...head, body: block(body) };
}

export function labeled(label: string, body: ES.Statement): ES.LabeledStatement {
  return { type: "LabeledStatement", label: id(label), body };
}

export function breaks(label?: string): ES.BreakStatement {
  return { type: "BreakStatement", label: label === undefined ? null : id(label) };
}

export function continues(label?: string): ES.ContinueStatement {
  return { type: "ContinueStatement", label: label === undefined ? null : id(label) };
}

export function importNamespace(local: string, specifier: string): ES.ImportDeclaration {
  return importDeclaration([{ type: "ImportNamespaceSpecifier", local: id(local) }], specifier);
}

/** Takes `[exported name, local name]` pairs. With none, the module is only loaded. */
export function importNames(
  names: Iterable<readonly [string, string]>,
  specifier: string,
): ES.ImportDeclaration {
  const specifiers = Array.from(names, ([imported, local]): ES.ImportSpecifier => {
    return { type: "ImportSpecifier", imported: moduleName(imported), local: id(local) };
  });
  return importDeclaration(specifiers, specifier);
}

/** JavaScript may export any text as a name. The printer writes a name as it is given, so it is quoted here. */
function moduleName(name: string): ES.Identifier {
  return id(keyText(name));
}

function importDeclaration(
  specifiers: ES.ImportDeclaration["specifiers"],
  from: string,
): ES.ImportDeclaration {
  return { type: "ImportDeclaration", specifiers, source: { type: "Literal", value: from }, attributes: [] };
}

/** Takes `[local name, exported name]` pairs; with `from`, they are that module's names. */
export function exportNames(
  names: Iterable<readonly [string, string]>,
  from?: string,
): ES.ExportNamedDeclaration {
  const specifiers = Array.from(names, ([local, exported]): ES.ExportSpecifier => {
    return {
      type: "ExportSpecifier",
      local: from === undefined ? id(local) : moduleName(local),
      exported: moduleName(exported),
    };
  });
  const source: ES.Literal | null = from === undefined ? null : { type: "Literal", value: from };
  return { type: "ExportNamedDeclaration", declaration: null, specifiers, source, attributes: [] };
}

export function program(body: ES.Program["body"]): ES.Program {
  return { type: "Program", sourceType: "module", body };
}
