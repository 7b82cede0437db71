import path from "node:path";
import { isFile } from "@pkg/files";
import type { Node, ParseResult } from "oxc-parser";
import { candidatesFor, isJavaScriptFile, isRelative } from "../../file-names.ts";
import { textOf } from "../../interface/library.ts";
import { checkNesting } from "../../scan/nesting.ts";
import { parseModule, walk } from "../../scan/parse.ts";
import { MAX_SCRIPT_FILES } from "../limits.ts";

export interface Arity {
  readonly least: number;
  readonly most: number;
}

export interface ScriptExports {
  /** With the arity of those that are plainly functions. */
  readonly names: Map<string, Arity | undefined>;
  /** Whether there can be no others. */
  complete: boolean;
}

/** The exports of a JavaScript file that can be found without running it. */
export function readScriptExports(entryFile: string): ScriptExports {
  const known = new Map<string, ScriptExports>();
  const read = (file: string | undefined): ScriptExports => {
    const found: ScriptExports = { names: new Map(), complete: false };
    if (file === undefined || known.size >= MAX_SCRIPT_FILES) return found;
    const earlier = known.get(file);
    if (earlier) return earlier;
    known.set(file, found);
    const script = parseScript(file);
    if (!script) return found;
    found.complete = true;
    const reader = new ExportReader(found, script, (specifier) => read(resolveScript(specifier, file)));
    if (script.parsed.module.hasModuleSyntax) reader.readModule();
    else reader.readCommonJs();
    return found;
  };
  return read(entryFile);
}

interface Script {
  readonly text: string;
  readonly parsed: ParseResult;
}

function parseScript(file: string): Script | undefined {
  const text = textOf(file);
  if (text === undefined || checkNesting({ path: file, text })) return undefined;
  const parsed = parseModule(file, text);
  return parsed.errors.length === 0 ? { text, parsed } : undefined;
}

function resolveScript(specifier: string, fromFile: string): string | undefined {
  if (!isRelative(specifier)) return undefined;
  const candidates = candidatesFor(path.resolve(path.dirname(fromFile), specifier));
  return candidates.find((file) => isJavaScriptFile(file) && isFile(file));
}

class ExportReader {
  readonly #found: ScriptExports;
  readonly #script: Script;
  readonly #follow: (specifier: string) => ScriptExports;
  /** The values of the names that the file declares at its top. */
  readonly #locals = new Map<string, Node>();

  constructor(found: ScriptExports, script: Script, follow: (specifier: string) => ScriptExports) {
    this.#found = found;
    this.#script = script;
    this.#follow = follow;
    for (const statement of script.parsed.program.body) {
      const node = ("declaration" in statement && statement.declaration) || statement;
      if (statement.type === "ExportDefaultDeclaration") this.#locals.set("default", node);
      if (node.type === "FunctionDeclaration" && node.id) this.#locals.set(node.id.name, node);
      if (node.type !== "VariableDeclaration") continue;
      for (const { id, init } of node.declarations) {
        if (id.type === "Identifier" && init) this.#locals.set(id.name, init);
      }
    }
  }

  readModule(): void {
    const exported = this.#script.parsed.module.staticExports.flatMap(({ entries }) => entries);
    for (const { exportName, importName, localName, moduleRequest } of exported) {
      const from = moduleRequest && this.#follow(moduleRequest.value);
      const name = exportName.name ?? "default";
      if (from && exportName.kind === "None") this.#include(from, { withDefault: false });
      else if (from) this.#found.names.set(name, from.names.get(importName.name ?? ""));
      else this.#add(name, this.#locals.get(localName.name ?? name));
    }
  }

  readCommonJs(): void {
    const understood = new Set<Node>();
    const mentions: Node[] = [];
    walk(this.#script.parsed.program, undefined, (node) => {
      if (this.#isExports(node)) mentions.push(node);
      if (node.type === "MemberExpression" && !node.computed) understood.add(node.object).add(node.property);
      if (node.type === "AssignmentExpression" && this.#readAssignment(node.left, node.right)) {
        understood.add(node.left);
      }
      if (node.type !== "CallExpression" || this.#textOf(node.callee) !== "Object.defineProperty") return;
      const [target, key] = node.arguments;
      if (!target || !this.#isExports(target) || key?.type !== "Literal") return;
      this.#add(String(key.value), undefined);
      understood.add(target);
    });
    // Whatever is handed `exports` may add to it.
    if (mentions.some((node) => !understood.has(node))) this.#found.complete = false;
    this.#found.names.delete("__esModule");
    if (!this.#found.names.has("default")) this.#add("default", undefined);
  }

  #readAssignment(left: Node, right: Node): boolean {
    if (left.type === "MemberExpression" && this.#isExports(left.object)) {
      const name = keyOf(left.property, left.computed);
      if (name !== undefined) this.#add(name, right);
    }
    if (this.#textOf(left) !== "module.exports") return false;
    const value = this.#valueOf(right);
    const [argument] =
      value.type === "CallExpression" && this.#textOf(value.callee) === "require" ? value.arguments : [];
    if (argument?.type === "Literal") {
      this.#include(this.#follow(String(argument.value)), { withDefault: true });
      return true;
    }
    this.#add("default", value);
    // Something with a name may be given more members anywhere.
    if (right.type !== "ObjectExpression" && !arityOf(right, "")) this.#found.complete = false;
    for (const property of value.type === "ObjectExpression" ? value.properties : []) {
      const name = property.type === "Property" ? keyOf(property.key, property.computed) : undefined;
      if (name === undefined || property.type !== "Property") this.#found.complete = false;
      else this.#add(name, property.kind === "init" ? property.value : undefined);
    }
    return true;
  }

  #add(name: string, node: Node | undefined): void {
    const value = node && this.#valueOf(node);
    const arity = value && arityOf(value, this.#textOf(value));
    this.#found.names.set(name, arity ?? this.#found.names.get(name));
  }

  #include(other: ScriptExports, { withDefault }: { withDefault: boolean }): void {
    this.#found.complete &&= other.complete;
    for (const [name, arity] of other.names) {
      if ((withDefault || name !== "default") && !this.#found.names.has(name))
        this.#found.names.set(name, arity);
    }
  }

  #valueOf(node: Node): Node {
    return (node.type === "Identifier" && this.#locals.get(node.name)) || node;
  }

  #isExports(node: Node): boolean {
    if (node.type === "Identifier") return node.name === "exports";
    return node.type === "MemberExpression" && this.#textOf(node) === "module.exports";
  }

  #textOf(node: Node): string {
    return this.#script.text.slice(node.start, node.end);
  }
}

function keyOf(key: Node, computed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

function arityOf(node: Node, text: string): Arity | undefined {
  const isFunction =
    node.type === "FunctionDeclaration" ||
    node.type === "FunctionExpression" ||
    node.type === "ArrowFunctionExpression";
  if (!isFunction || /\barguments\b/.test(text)) return undefined;
  const kinds = node.params.map(({ type }) => type);
  return {
    least: kinds.findLastIndex((kind) => kind !== "AssignmentPattern" && kind !== "RestElement") + 1,
    most: kinds.includes("RestElement") ? Number.POSITIVE_INFINITY : kinds.length,
  };
}
