import { type CheckContext, type CheckResult, Reporter } from "@pkg/compiler";
import { didYouMean, quote } from "@pkg/diagnostics";
import { checkSnakeCase, isPrivateName } from "../naming.ts";
import {
  type Block,
  isTypeDeclaration,
  type ModuleMember,
  namesIn,
  type TypeDeclaration,
} from "../syntax/ast.ts";
import { stemOf } from "../unit/class-files.ts";
import type { Unit } from "../unit/model.ts";
import { declareLocal } from "./assignments.ts";
import { settleCalls } from "./calls.ts";
import { checkTypeBody } from "./classes.ts";
import { checkExpression, notePredicate } from "./expressions.ts";
import { Hierarchy } from "./hierarchy.ts";
import { declareImport, declareSiblings } from "./imports.ts";
import { exportAll, interfaceOf } from "./interface.ts";
import type { Checked, OwnType } from "./model.ts";
import { type Findings, Scope } from "./scope.ts";
import { checkBlock } from "./statements.ts";

const FILE_START = { start: 0, end: 0 };

function emptyFindings(unit: Unit, context: CheckContext): Findings {
  return {
    unit,
    context,
    meanings: new Map(),
    variables: [],
    locals: new Map(),
    routines: new Map(),
    topLevel: { waits: false },
    awaited: new Set(),
    modules: [],
    types: [],
    predicates: new Map(),
    exported: new Map(),
    calls: [],
    effects: new Set(),
    fallbacks: new Map(),
    hiddenClasses: new Set(),
    assignedNames: new Set(),
    serial: 0,
  };
}

export function check(unit: Unit, context: CheckContext): CheckResult<Checked> {
  const findings = emptyFindings(unit, context);
  const reporter = new Reporter(unit.files[0].source);
  const shared = new Scope({
    findings,
    reporter,
    routine: findings.topLevel,
    inLoop: false,
    place: undefined,
  });
  const files = unit.files.map(({ source, body }, index) => {
    return { source, body, scope: shared.child({ reporter: index === 0 ? reporter : new Reporter(source) }) };
  });
  const types = new Map<OwnType, Scope>();
  declareSiblings(shared);
  for (const { body, scope } of files) declareModule(body, shared, scope, types);
  for (const { source, body, scope } of files) {
    for (const link of unit.imports) if (link.source === source) declareImport(link, shared, scope);
    for (const type of body.filter(isTypeDeclaration)) types.set(declareType(type, shared, scope), scope);
    declareTopLevel(body, scope);
  }
  const hierarchy = new Hierarchy(types);
  for (const type of types.keys()) hierarchy.complete(type);
  for (const { body, scope } of files) {
    checkBlock(body, scope);
    for (const member of membersIn(body)) if (!isTypeDeclaration(member)) checkModuleMember(member, scope);
  }
  for (const [type, scope] of types) checkTypeBody(type, scope);
  settleCalls(findings);
  exportAll(findings);
  for (const { body, scope } of files) checkUnused(body, scope);
  checkStart(shared);
  const diagnostics = files.flatMap(({ scope }) => scope.reporter.inSourceOrder());
  return { checked: findings, interface: interfaceOf(findings), diagnostics };
}

function membersIn(body: Block): (ModuleMember | TypeDeclaration)[] {
  return body.flatMap((statement) => (statement.kind === "module" ? statement.members : []));
}

function reportDuplicate({ name }: ModuleMember | TypeDeclaration, { reporter }: Scope): void {
  reporter.error("duplicate-name", name, { message: `${quote(name.text)} is declared twice` });
}

function declareModule(body: Block, shared: Scope, file: Scope, types: Map<OwnType, Scope>): void {
  const name = body.find((statement) => statement.kind === "module")?.name.text;
  if (name === undefined) return;
  shared.names.set(name, { kind: "own-module", name, jsName: "$module", isUsed: true });
  const { fallbacks } = shared.findings;
  for (const member of membersIn(body)) {
    if (fallbacks.get(member.name.text)?.kind.startsWith("own-")) reportDuplicate(member, file);
    const meaning = isTypeDeclaration(member)
      ? ownType(member, true, file)
      : ({ kind: "own-member", member } as const);
    if (meaning.kind === "own-type") types.set(meaning, file);
    fallbacks.set(member.name.text, meaning);
  }
}

function ownType(declaration: TypeDeclaration, isExported: boolean, file: Scope): OwnType {
  const jsName = file.jsName(declaration.name.text, !isExported);
  return {
    kind: "own-type",
    jsName,
    declaration,
    source: file.reporter.source,
    isExported,
    assignedFields: new Set(),
  };
}

/** In a class file, a class that the file is not named for is the file's own. */
function declareType(declaration: TypeDeclaration, shared: Scope, file: Scope): OwnType {
  const name = declaration.name.text;
  const { unit, hiddenClasses } = shared.findings;
  const isHidden =
    unit.kind === "classes" && declaration.kind === "class" && name !== stemOf(file.reporter.source.path);
  const home = isHidden ? file : shared;
  if (home.names.has(name)) reportDuplicate(declaration, file);
  if (isHidden) hiddenClasses.add(name);
  const type = ownType(declaration, !isHidden, file);
  home.names.set(name, type);
  return type;
}

/** Functions see every name of the top level, even one that is assigned below them. */
function declareTopLevel(body: Block, scope: Scope): void {
  for (const statement of body) {
    const targets = statement.kind === "assign" ? statement.targets : [];
    const plain = targets.filter((target) => target.kind === "name");
    const others = statement.kind === "embed" ? [statement.name] : targets.flatMap(namesIn);
    for (const { text } of plain) if (!scope.find(text)) declareLocal(text, scope);
    // v0.58 lets an inner scope reuse a name that was destructured or embedded.
    for (const { text } of others) if (!scope.find(text)) declareLocal(text, scope, true);
  }
}

function checkModuleMember({ name, value }: ModuleMember, scope: Scope): void {
  const mayBePredicate = value.kind === "function";
  checkSnakeCase(name, { role: "a member of a module", mayBePrivate: true, mayBePredicate }, scope.reporter);
  notePredicate(name, value, scope);
  checkExpression(value, scope);
}

function checkUnused(body: Block, scope: Scope): void {
  const { reporter, findings } = scope;
  for (const { binding, source } of findings.unit.imports) {
    if (source !== reporter.source || findings.modules.find(({ name }) => name === binding.text)?.isUsed)
      continue;
    const message = `the module ${quote(binding.text)} is never used`;
    reporter.warn("tya-unused", binding, { message, hint: "remove the import" });
  }
  for (const name of body.flatMap((statement) => (statement.kind === "assign" ? statement.targets : []))) {
    const variable = findings.meanings.get(name);
    if (variable?.kind !== "variable" || variable.isUsed || !isPrivateName(variable.name)) continue;
    const message = `the private ${quote(variable.name)} is never used`;
    reporter.error("tya-unused", name, { message, hint: "remove it, or name it `_`" });
  }
}

function checkStart({ findings, reporter }: Scope): void {
  const { context, unit, exported } = findings;
  if (context.start === undefined) return;
  const { entry } = context.start;
  if (entry !== undefined && !exported.has(entry)) {
    const hint = didYouMean(entry, exported.keys()) ?? "give --entry the name of a public function";
    reporter.error("no-entry", FILE_START, { message: `this file has no ${quote(entry)} to run`, hint });
  } else if (entry === undefined && unit.kind !== "script") {
    const file = quote(`${stemOf(reporter.source.path)}.tya`);
    reporter.error("no-entry", FILE_START, {
      message: `${file} defines a ${unit.kind === "module" ? "module" : "class"}, and only a script can be run`,
      hint: "run a script that uses it, or call one of a module's functions with `--entry NAME`",
    });
  }
}
