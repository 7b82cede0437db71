import { quote } from "@pkg/diagnostics";
import { findForeign, findInValue } from "../foreign/names.ts";
import { missingFromStandard } from "../modules/standard.ts";
import type { Name } from "../syntax/ast.ts";
import { PRIMITIVES } from "../types/model.ts";
import type { Scope } from "./scope.ts";
import { type Meaning, MISSING, type Namespace } from "./symbols.ts";

function* enclosing(scope: Scope): Iterable<Namespace> {
  for (let next: Namespace | undefined = scope.setting.namespace; next; next = next.parent) yield next;
}

function lookUp(scope: Scope, name: string): Meaning | undefined {
  for (const namespace of enclosing(scope)) {
    const entry = namespace.entries.get(name);
    if (entry) return entry.meaning;
  }
  return undefined;
}

/** What `a::b::c` names, other than a local or a type parameter. */
export function resolveNames(scope: Scope, names: readonly Name[], wanted: "type" | "value"): Meaning {
  const { paths } = scope.setting.namespace.unit;
  for (let length = Math.min(names.length - 1, longestPath(paths)); length > 1; length--) {
    const module = paths.get(
      names
        .slice(0, length)
        .map(({ text }) => text)
        .join("::"),
    );
    if (module) return descend(scope, module, names.slice(length));
  }
  const [first, ...rest] = names as [Name, ...Name[]];
  const found = lookUp(scope, first.text);
  if (found) return descend(scope, found, rest);
  reportUnknown(scope, first, rest.length > 0 ? "module" : wanted);
  return MISSING;
}

function longestPath(paths: ReadonlyMap<string, Meaning>): number {
  return Math.max(0, ...Array.from(paths.keys(), (path) => path.split("::").length));
}

export function descend(scope: Scope, start: Meaning, names: readonly Name[]): Meaning {
  return names.reduce((owner, name) => memberOf(scope, owner, name), start);
}

function memberOf(scope: Scope, owner: Meaning, name: Name): Meaning {
  if (owner.kind === "missing") return owner;
  if (owner.kind === "foreign-module") return findForeign(scope, owner, name);
  const inner = owner.kind === "foreign" && findInValue(scope, owner, name);
  if (inner) return inner;
  if (owner.kind !== "namespace") {
    scope.error("unknown-name", name, {
      message: `what stands before \`::\` is not a module with ${quote(name.text)} in it`,
      hint: "a type's methods and variants follow a dot",
    });
    return MISSING;
  }
  const entry = owner.entries.get(name.text);
  if (entry && (entry.isPublic || [...enclosing(scope)].includes(owner))) return entry.meaning;
  const unsupported = owner.unit.role === "standard" && missingFromStandard(owner.name, name.text);
  const shown = [...owner.entries].flatMap(([each, { isPublic }]) => (isPublic ? each : []));
  if (unsupported) scope.error("cyrus-unsupported", name, unsupported);
  else {
    scope.error("not-exported", name, {
      message: `${quote(owner.name)} has no public ${quote(name.text)}`,
      cause: entry ? "it is private" : "it is not declared there, or it is private",
      hint: scope.suggest(name.text, shown) ?? "only a declaration marked `pub` can be used from here",
    });
  }
  return MISSING;
}

function reportUnknown(scope: Scope, name: Name, wanted: "type" | "value" | "module"): void {
  if (scope.checker.reporter.isFull) return;
  const { text } = name;
  const { outside, bindings } = scope.setting;
  if (wanted === "value" && outside?.local(text)) {
    scope.error("unknown-name", name, {
      message: `a lambda cannot use ${quote(text)}, a variable of the function around it`,
      hint: "pass it as an argument",
    });
    return;
  }
  const declared = [...enclosing(scope)].flatMap(({ entries }) => [...entries]);
  const candidates = [
    ...(wanted === "type" ? [...PRIMITIVES.keys(), ...bindings.keys()] : scope.localNames()),
  ];
  const holder = declared.find(
    ([, { meaning }]) => meaning.kind === "namespace" && meaning.entries.get(text)?.isPublic,
  );
  const fallback = text === "printf" ? "add `import std::libc{printf};`" : "declare it, or import it";
  scope.error(wanted === "type" ? "unknown-type" : "unknown-name", name, {
    message: `there is no ${wanted === "value" ? "variable or function" : wanted} ${quote(text)} here`,
    hint: holder
      ? `did you mean ${quote(`${holder[0]}::${text}`)}?`
      : (scope.suggest(text, [...candidates, ...declared.map(([each]) => each)]) ?? fallback),
  });
}
