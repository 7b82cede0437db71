import { foreignSpelling } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import { BUILTINS, STANDARD_MODULES, UNSUPPORTED_BUILTINS } from "../library.ts";
import { isClassName, isPrivateName, toSnakeCase } from "../naming.ts";
import type { Name, NameExpression } from "../syntax/ast.ts";
import type { ForeignExport, ForeignModule, Meaning, Module, TyaModule } from "./model.ts";
import type { Scope } from "./scope.ts";

const MAX_LISTED = 12;

export function isModule(meaning: Meaning | undefined): meaning is Module {
  return meaning?.kind.endsWith("-module") ?? false;
}

export function resolveName(name: NameExpression, scope: Scope): Meaning | undefined {
  const { findings } = scope;
  const declared = scope.find(name.text);
  // The top level's names are all declared at the start, for its functions to see.
  const isEarly =
    declared?.kind === "variable" && declared.routine === scope.routine && !declared.values.length;
  const meaning =
    (isEarly ? undefined : declared) ?? BUILTINS.get(name.text) ?? findings.fallbacks.get(name.text);
  if (meaning === undefined) reportUnknown(name, scope, isEarly);
  else {
    findings.meanings.set(name, meaning);
    if ("isUsed" in meaning) meaning.isUsed = true;
    for (const effect of BUILTINS.get(name.text)?.effects ?? []) {
      if (meaning.kind === "builtin") findings.effects.add(effect);
    }
  }
  return meaning;
}

function reportUnknown(name: Name, scope: Scope, isEarly: boolean): void {
  const { reporter, findings } = scope;
  if (reporter.isFull) return;
  const shown = quote(name.text);
  const respelled = toSnakeCase(name.text);
  if (findings.hiddenClasses.has(name.text)) reportHiddenClass(name, scope);
  else if (BUILTINS.has(respelled) && /[A-Z]/.test(name.text)) {
    const cause = "built-in functions are named in snake_case";
    reporter.error("tya-naming", name, {
      message: `${shown} is not defined`,
      cause,
      hint: `write ${quote(respelled)}`,
    });
  } else if (UNSUPPORTED_BUILTINS.test(name.text)) {
    reporter.error("tya-unsupported", name, { message: `the built-in ${shown} is not supported yet` });
  } else {
    const message = isEarly ? `${shown} is used before it is assigned` : `${shown} is not defined`;
    reporter.error("unknown-name", name, {
      message,
      hint: isEarly ? "assign it first" : hintFor(name.text, scope),
    });
  }
}

function hintFor(name: string, scope: Scope): string {
  const { findings, place } = scope;
  const member = place?.type.info?.members.find((each) => each.name === name);
  if (member) return `write ${quote(`${member.isStatic ? "Self" : "self"}.${name}`)}`;
  const aliased = findings.unit.imports.find(
    ({ statement }) => statement.path.text.split("/").at(-1) === name,
  );
  if (aliased) return `it was imported as ${quote(aliased.binding.text)}`;
  const standard = [...STANDARD_MODULES.keys()].find((path) => path.split("/").at(-1) === name);
  if (standard) return `add ${quote(`import ${standard}`)}`;
  if (findings.assignedNames.has(name))
    return "a variable ends with its block, so assign it before the block";
  const candidates = [...scope.visibleNames(), ...findings.fallbacks.keys(), ...BUILTINS.keys()];
  return didYouMean(name, candidates) ?? "assign or import it first";
}

function reportHiddenClass(name: Name, { reporter }: Scope): void {
  reporter.error("tya-private", name, {
    message: `the class ${quote(name.text)} is private to its file`,
    cause: "a class file shows only the class that it is named for",
    hint: `move it to ${quote(`${name.text}.tya`)}`,
  });
}

function reportNoMember(
  module: Module,
  name: Name,
  known: readonly string[],
  { reporter }: Scope,
): undefined {
  if (reporter.isFull) return;
  const listed = [...known.slice(0, MAX_LISTED).map(quote), ...(known.length > MAX_LISTED ? ["…"] : [])];
  reporter.error("not-exported", name, {
    message: `the module ${quote(module.name)} has no member ${quote(name.text)}`,
    hint: didYouMean(name.text, known) ?? `it has ${listed.join(", ") || "none"}`,
  });
}

/** Gives `undefined` too where only the running program can tell, as for a standard module. */
export function resolveMember(module: Module, name: Name, scope: Scope): Meaning | undefined {
  const { fallbacks } = scope.findings;
  switch (module.kind) {
    case "own-module":
      return fallbacks.get(name.text) ?? reportNoMember(module, name, [...fallbacks.keys()], scope);
    case "tya-module":
      return resolveTyaMember(module, name, scope);
    case "foreign-module":
      return resolveForeignMember(module, name, scope);
    case "standard-module":
      return checkStandardMember(module, name, scope);
  }
}

function checkStandardMember(
  module: Module & { kind: "standard-module" },
  name: Name,
  scope: Scope,
): undefined {
  const members = module.link.standard?.members ?? [];
  if (members.includes(name.text)) return;
  if (members.length > 1 || isClassName(name.text)) return reportNoMember(module, name, members, scope);
  scope.reporter.error("not-exported", name, {
    message: `the module ${quote(module.name)} has only the class ${quote(members.join())}`,
    hint: `write ${quote(`${module.name}.${members.join()}.${name.text}`)}`,
  });
}

function resolveTyaMember(module: TyaModule, name: Name, scope: Scope): Meaning | undefined {
  const { members, hiddenClasses } = module.native;
  const member = members.find((each) => each.name === name.text);
  if (member) return { kind: "tya-member", module, member };
  if (hiddenClasses.includes(name.text)) reportHiddenClass(name, scope);
  else if (isPrivateName(name.text)) {
    scope.reporter.error("tya-private", name, {
      message: `${quote(name.text)} is private to the module ${quote(module.name)}`,
      cause: "a member whose name starts with `_` is seen only inside its module",
      hint: `rename it to ${quote(toSnakeCase(name.text))} to make it public`,
    });
  } else
    reportNoMember(
      module,
      name,
      members.map((each) => each.name),
      scope,
    );
  return undefined;
}

export function usableExports({ interface: { exports } }: ForeignModule): ForeignExport[] {
  return exports.filter((each) => each.kind === "function" || each.kind === "value");
}

function resolveForeignMember(module: ForeignModule, name: Name, scope: Scope): Meaning | undefined {
  const exports = usableExports(module);
  const names = new Set(exports.map((each) => each.name));
  // A name that fits two is an error even where it is the exact spelling of one.
  const spelling = foreignSpelling(name, names, scope.reporter) ?? name.text;
  const found = exports.find((each) => each.name === spelling);
  if (found === undefined) {
    const mayHaveMore = module.interface.open || exports.some((each) => each.name === "default");
    return mayHaveMore ? undefined : reportNoMember(module, name, [...names].map(toSnakeCase), scope);
  }
  if (found.kind === "function" && found.approval !== undefined) {
    scope.reporter.error("needs-approval", name, {
      message: `${quote(name.text)} needs approval, so Tya cannot import it`,
      cause: "each call of it must follow an `approve`, which only Corvid can check",
      hint: `write a public Corvid agent that approves and calls ${quote(found.name)}, and import that`,
    });
  }
  return { kind: "foreign-member", module, export: found };
}
