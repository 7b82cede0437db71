import type { FunctionType } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { BUILTINS } from "../library.ts";
import type { Call, SuperCall } from "../syntax/ast.ts";
import { checkArgumentCount, checkExpression, misplaced } from "./expressions.ts";
import {
  CONSTRUCTOR,
  type ForeignExport,
  type ForeignModule,
  findMember,
  fixedFunction,
  type Meaning,
  type Routine,
  type TypeInfo,
  typeInfoOf,
} from "./model.ts";
import { isModule, usableExports } from "./names.ts";
import type { CallSite, Findings, Scope } from "./scope.ts";

export function checkCall(call: Call, scope: Scope): void {
  const { findings } = scope;
  let callee = checkExpression(call.callee, scope);
  if (callee?.kind === "foreign-module") callee = defaultExport(callee) ?? callee;
  if (callee) findings.meanings.set(call.callee, callee);
  findings.calls.push({ call, scope });
  const type = typeInfoOf(callee);
  if (type?.kind === "class") checkConstruction(call, type, scope);
  else if (callee?.kind === "builtin") {
    const { name, arity, lastIsOptional } = callee;
    checkArgumentCount(call, { name, least: arity - Number(lastIsOptional), most: arity }, scope);
  } else if (callee?.kind === "foreign-member") checkForeignCall(call, callee.export, scope);
  else if (isModule(callee) && !(callee.kind === "foreign-module" && callee.interface.open)) {
    const hint = `call one of its members: ${quote(`${callee.name}.name(…)`)}`;
    scope.reporter.error("type-mismatch", call.callee, {
      message: `${quote(callee.name)} is a module`,
      hint,
    });
  }
}

/** Calling a module calls its default export. */
function defaultExport(module: ForeignModule): Meaning | undefined {
  const found = usableExports(module).find((each) => each.name === "default");
  return found && { kind: "foreign-member", module, export: found };
}

export function signaturesOf(foreign: ForeignExport): FunctionType[] {
  if (foreign.kind === "function") return [foreign.type, ...(foreign.overloads ?? [])];
  return foreign.type.kind === "function" ? [foreign.type] : [];
}

function checkForeignCall(call: Call, foreign: ForeignExport, scope: Scope): void {
  const lists = signaturesOf(foreign).map(({ parameters }) =>
    parameters.filter(({ type }) => type.kind !== "descriptor"),
  );
  if (lists.length === 0) return;
  const least = Math.min(...lists.map((list) => list.filter((each) => !each.optional && !each.rest).length));
  const most = Math.max(...lists.map((list) => (list.some((each) => each.rest) ? Infinity : list.length)));
  checkArgumentCount(call, { name: scope.reporter.excerpt(call.callee), least, most }, scope);
}

function checkConstruction(call: Call, type: TypeInfo, scope: Scope): void {
  const { name } = type;
  const initializer = findMember(type, CONSTRUCTOR, false);
  if (type.isAbstract) {
    const hint = "make an object of a class that extends it";
    scope.reporter.error("tya-class", call.callee, { message: `the class ${quote(name)} is abstract`, hint });
  } else if (initializer?.isPrivate && initializer.owner !== scope.place?.type.declaration.name.text) {
    const message = `the constructor of ${quote(initializer.owner)} is private`;
    scope.reporter.error("tya-private", call.callee, { message, hint: "use one of its static methods" });
  } else if (initializer || !type.isOpen) {
    const count = initializer?.parameters?.length ?? 0;
    checkArgumentCount(call, { name, least: count, most: count }, scope);
  }
}

export function checkSuperCall(call: SuperCall, scope: Scope): undefined {
  const { place, reporter } = scope;
  if (place?.member.value.kind !== "function") {
    misplaced(call, "`super` has a meaning only inside a method", scope);
    return;
  }
  place.superCalls.push(call);
  const { parent } = place.type;
  const name = place.member.name.text;
  const inherited = findMember(parent, name, place.member.isStatic);
  if (inherited?.parameters && !inherited.isAbstract && !inherited.isPrivate) {
    const count = inherited.parameters.length;
    checkArgumentCount(call, { name: `${inherited.owner}.${name}`, least: count, most: count }, scope);
  } else if (inherited?.parameters) {
    const reason = inherited.isAbstract ? "abstract" : "private";
    const message = `\`super\` cannot call ${quote(`${inherited.owner}.${name}`)}, which is ${reason}`;
    reporter.error("tya-class", call, { message });
  } else if (!parent?.isOpen) {
    const message = `no parent of ${quote(place.type.declaration.name.text)} has the method ${quote(name)}`;
    reporter.error("tya-class", call, { message, hint: "remove the call of `super`" });
  }
}

function isKnownToWait(callee: Meaning | undefined): boolean {
  if (callee?.kind === "tya-member") return callee.member.waits === true;
  return (
    callee?.kind === "foreign-member" && signaturesOf(callee.export).some((signature) => signature.async)
  );
}

/** Settles what depends on every assignment: which calls wait, and which may still mean a built-in. */
export function settleCalls(findings: Findings): void {
  const callers = new Map<Routine | undefined, CallSite[]>();
  const waiting: CallSite[] = [];
  for (const site of findings.calls) {
    const callee = findings.meanings.get(site.call.callee);
    const target = fixedFunction(callee);
    if (target) {
      const routine = findings.routines.get(target);
      callers
        .set(routine, callers.get(routine) ?? [])
        .get(routine)
        ?.push(site);
    } else if (isKnownToWait(callee)) waiting.push(site);
    else if (callee?.kind === "variable") {
      for (const effect of BUILTINS.get(callee.name)?.effects ?? []) findings.effects.add(effect);
    }
  }
  for (const { call, scope } of waiting) {
    const { routine, reporter } = scope;
    findings.awaited.add(call);
    if (routine.cannotWait) {
      reporter.error("tya-async", call, {
        message: `${quote(reporter.excerpt(call.callee))} is async, and ${routine.cannotWait} cannot wait for it`,
        hint: "call it first, and pass the result to the constructor",
      });
    } else if (!routine.waits) {
      routine.waits = true;
      for (const caller of callers.get(routine) ?? []) waiting.push(caller);
    }
  }
}
