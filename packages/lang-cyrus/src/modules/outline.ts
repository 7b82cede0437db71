// Cuts a module down to what its importers can depend on, so that any other edit leaves them cached.
import { createHash } from "node:crypto";
import {
  type CheckContext,
  type ImportRequest,
  type ModuleInterface,
  snakeCase,
  withReachableOnly,
} from "@pkg/compiler";
import { positionAt } from "@pkg/diagnostics";
import type * as Ast from "../syntax/ast.ts";
import { isWord, type Token } from "../syntax/lexer.ts";
import { moduleNameOf } from "./load.ts";
import {
  type Facts,
  NATIVE_FORMAT_VERSION,
  type Native,
  nativeOf,
  type Outline,
  type OutlineLink,
} from "./native.ts";

export interface Draft {
  readonly key: string;
  readonly declarations: ReadonlySet<Ast.Declaration>;
  /** The imports that the compiled module passes on, by the names that it exports them under. */
  readonly passedOn: ReadonlyMap<string, ImportRequest>;
  finish(facts: Facts): Native;
  /** Takes the names that other languages see. The other public declarations go under `*`. */
  fingerprints(shown: ReadonlySet<string>): Record<string, string>;
}

const DIGEST_LENGTH = 12;

export function draftOutline(tree: Ast.LinkedModule, context: CheckContext): Draft {
  const { texts, names } = reachableDeclarations(tree);
  const outlines: Record<string, Outline> = {};
  const passedOn = new Map<string, ImportRequest>();
  const lines: string[] = [];
  const links: (OutlineLink | null)[] = [];
  for (const node of tree.imports) {
    const line = importLine(node, names);
    const link = tree.links.get(node);
    if (line === undefined) continue;
    lines.push(line);
    if (link === undefined) {
      links.push(null);
      continue;
    }
    const { interface: imported, samePackage } = context.importOf(link.request);
    const native = nativeOf(imported);
    const common = { binding: `cyrus$${passedOn.size}`, inner: link.inner };
    passedOn.set(common.binding, link.request);
    Object.assign(outlines, native?.outlines);
    const mentioned = new Set([...names, ...(node.symbols ?? []).map(({ name }) => name.text)]);
    links.push(
      native
        ? { ...common, module: native.root }
        : { ...common, foreign: narrowed(imported, mentioned), samePackage },
    );
  }
  const text = [...lines, ...tree.declarations.flatMap((each) => texts.get(each) ?? [])].join("\n");
  const { packageName, path } = context.module;
  // Two versions of one package may meet in a program, and their types must not be mistaken for each other.
  const key = `${packageName}/${path}@${digestOf([text, links])}`;
  const finish = (facts: Facts): Native => ({
    formatVersion: NATIVE_FORMAT_VERSION,
    root: key,
    outlines: { ...outlines, [key]: { identity: { packageName, path }, text, links, facts } },
  });
  const fingerprints = (shown: ReadonlySet<string>): Record<string, string> => {
    const all = [...texts].flatMap(([{ name, isPublic }, each]) =>
      isPublic ? [[name.text, each] as const] : [],
    );
    const byName = all.filter(([name]) => shown.has(name)).map(([name, each]) => [name, digestOf(each)]);
    return Object.fromEntries([...byName, ["*", digestOf(all.filter(([name]) => !shown.has(name)))]]);
  };
  return { key, declarations: new Set(texts.keys()), passedOn, finish, fingerprints };
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, DIGEST_LENGTH);
}

/** The public declarations, and whatever has a name that those mention. */
export function reachableDeclarations(
  tree: Ast.Module,
  roots = tree.declarations.filter(({ isPublic }) => isPublic),
): {
  texts: Map<Ast.Declaration, string>;
  names: Set<string>;
} {
  const byName = new Map(tree.declarations.map((each) => [each.name.text, each]));
  const hidden = new Map(tree.private.map((each) => [each.start, each]));
  const indexes = new Map(tree.tokens.map(({ start }, index) => [start, index]));
  const texts = new Map<Ast.Declaration, string>();
  const names = new Set<string>();
  const pending = new Set(roots);
  for (const declaration of pending) {
    const words: string[] = [];
    let skipTo = 0;
    for (let index = indexes.get(declaration.start) ?? 0; ; index++) {
      const token = tree.tokens[index] as Token;
      if (token.start >= declaration.end) break;
      if (token.start < skipTo) continue;
      const replaced = hidden.get(token.start) ?? positionBuiltin(tree, index);
      skipTo = replaced?.end ?? 0;
      // The parser joins a `>` to what touches it, so no blank may come between those.
      const isJoined =
        tree.tokens[index - 1]?.kind === ">" && tree.tokens[index - 1]?.end === token.start && !isWord(token);
      words.push(isJoined ? "" : " ", replaced?.standIn ?? token.text.replace(/\r\n?/g, "\n"));
      if (token.kind !== "name") continue;
      names.add(token.text);
      const mentioned = byName.get(token.text);
      if (mentioned) pending.add(mentioned);
    }
    texts.set(declaration, words.join("").trim());
  }
  return { texts, names };
}

/** `@line()` and `@column()` are written out, since an outline has no positions. */
function positionBuiltin(
  { tokens, source }: Ast.Module,
  index: number,
): { end: number; standIn: string } | undefined {
  const name = tokens[index + 1];
  if (tokens[index]?.kind !== "@" || (name?.text !== "line" && name?.text !== "column")) return undefined;
  return { end: tokens[index + 3]?.end ?? 0, standIn: `${positionAt(source, name.start)[name.text]}int32` };
}

export function importLine(node: Ast.Import, names: ReadonlySet<string>): string | undefined {
  const target = node.path.length > 0 ? node.target.text : `"${node.target.text}"`;
  if (node.symbols === undefined) {
    const { text } = moduleNameOf(node);
    const isMentioned = names.has(text) || names.has(node.path.at(-1)?.text ?? text);
    return isMentioned ? `import ${node.alias ? `${text}: ` : ""}${target};` : undefined;
  }
  const symbols = node.symbols
    .filter(({ alias }) => names.has(alias.text))
    .map(({ name, alias }) => `${name.text} as ${alias.text}`);
  return symbols.length > 0 ? `import ${target}{${symbols.join(", ")}};` : undefined;
}

export function narrowed(
  { native, fingerprints, inferred, ...module }: ModuleInterface,
  names: ReadonlySet<string>,
): ModuleInterface {
  const exports = module.exports.filter(
    ({ name }) => name === "default" || names.has(name) || names.has(snakeCase(name)),
  );
  const withoutDocs = (key: string, value: unknown): unknown => (key === "doc" ? undefined : value);
  return JSON.parse(
    JSON.stringify(withReachableOnly({ ...module, exports }), withoutDocs),
  ) as ModuleInterface;
}
