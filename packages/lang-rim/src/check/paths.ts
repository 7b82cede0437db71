import type { Wording } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import type { Item, Name, Path } from "../syntax/ast.ts";
import { builtInPathOf } from "./built-in.ts";
import { type Context, INVALID } from "./context.ts";
import { type Module, type Namespace, type Scope, unknownModule, type ValueEntry } from "./scope.ts";

const UNKNOWN = unknownModule(INVALID);

interface Lookup {
  readonly name: Name;
  readonly namespace: Namespace;
  readonly owner: Module;
  /** The path that led to `owner`; empty for the scope. */
  readonly before: readonly Name[];
}

export function findModule(path: readonly Name[], scope: Scope, context: Context): Module {
  let owner: Module = scope;
  for (const [index, name] of path.entries()) {
    const found = owner.module(name);
    if (!found) report({ name, namespace: "module", owner, before: path.slice(0, index) }, context);
    owner = found ?? UNKNOWN;
  }
  return owner;
}

export function findValue(path: Path, scope: Scope, context: Context): ValueEntry {
  const before = path.slice(0, -1);
  const name = path.at(-1) ?? path[0];
  const owner = findModule(before, scope, context);
  const found = owner.value(name);
  if (!found) report({ name, namespace: "value", owner, before }, context);
  return found ?? INVALID;
}

function report(lookup: Lookup, context: Context): void {
  if (context.isFull) return;
  const { name, namespace, owner, before } = lookup;
  if (before.length === 0) {
    const message = `there is no ${namespace} ${quote(name.text)} in scope`;
    context.error("unknown-name", name, {
      message,
      ...(otherNamespace(lookup) ?? explainScope(lookup, context)),
    });
    return;
  }
  const module = quotePath(before);
  if (owner.hides?.(name.text)) {
    context.error("not-exported", name, {
      message: `${quote(name.text)} is private to ${module}`,
      hint: "only the items after `in` are exported",
    });
    return;
  }
  const names = owner.names(namespace);
  const listed = names.length > 0 && names.length <= 12 ? `it has ${names.map(quote).join(", ")}` : undefined;
  context.error("not-exported", name, {
    message: `${module} exports no ${namespace} ${quote(name.text)}`,
    ...(otherNamespace(lookup) ?? { hint: didYouMean(name.text, names) ?? listed }),
  });
}

function quotePath(path: readonly Name[]): string {
  return quote(path.map(({ text }) => text).join("."));
}

type Explanation = Omit<Wording, "message">;

function otherNamespace({ name, namespace, owner }: Lookup): Explanation | undefined {
  if (!owner.names(namespace === "value" ? "module" : "value").includes(name.text)) return undefined;
  return namespace === "value"
    ? { cause: "it is a module, and a module is not a value", hint: "name one of its values" }
    : { cause: "it is a value, not a module", hint: "read a field by calling it, as in `x point`" };
}

function explainScope({ name, namespace, owner }: Lookup, context: Context): Explanation {
  if (context.from) {
    return {
      cause: `the items of a \`from\` see only what ${quotePath(context.from)} exports`,
      hint: didYouMean(name.text, owner.names(namespace)) ?? "move this out of the `from`",
    };
  }
  if (context.enclosing.some((items) => items.some((item) => defines(item, name.text, namespace)))) {
    return {
      cause: "an item sees neither itself nor the items beside it",
      hint: `define ${quote(name.text)} in a \`let\` and use it after \`in\`; recursion needs a fixed-point combinator`,
    };
  }
  const builtIn = namespace === "value" ? builtInPathOf(name.text) : undefined;
  if (builtIn) return { hint: `did you mean ${quote(builtIn)}?` };
  const define =
    namespace === "value"
      ? "define it in a `let` around this place"
      : `define it in a \`let\` around this place; a package is ${quote(`mod ${name.text} package "NAME"`)}`;
  return { hint: didYouMean(name.text, owner.names(namespace)) ?? define };
}

function defines(item: Item, name: string, namespace: Namespace): boolean {
  if (item.kind === "let" || item.kind === "from")
    return item.items.some((each) => defines(each, name, namespace));
  if ((item.kind === "mod") !== (namespace === "module")) return false;
  return item.name.text === name || ("members" in item && item.members.some(({ text }) => text === name));
}
