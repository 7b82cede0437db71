import { withoutTypes, writeArguments } from "./arguments.ts";
import type { Descriptor } from "./descriptor.ts";
import { callMock, mockOf } from "./mocks.ts";
import type { Module } from "./model.ts";
import { readResult } from "./read.ts";
import { attempt, type BridgeError, Fault, mismatch, type Result, valueOrThrow } from "./result.ts";
import type { Session } from "./session.ts";
import type { Wire } from "./wire.ts";

export interface Target {
  readonly session: Session;
  /** It is in the package's python/ folder. */
  readonly isOwn: boolean;
  readonly module: string;
}

type Outcome<T> = Result<T, BridgeError>;
type CallArguments = [name: string, args?: unknown[], type?: Descriptor, keywords?: Record<string, unknown>];
type Tracer = <T>(name: string, args: unknown[], perform: () => T) => T;

/** Set by `pkg run --record` and `pkg replay`. */
const TRACER = Symbol.for("pkg.trace.1");

function send(session: Session, line: string, label: string, shown: () => unknown[]): Outcome<Wire> {
  const perform = (): Outcome<Wire> => attempt(() => session.request(line));
  const tracer = (globalThis as { [TRACER]?: Tracer })[TRACER];
  return tracer ? tracer(label, shown(), perform) : perform();
}

export function importModule(target: Target): Outcome<Module> {
  const { session, isOwn, module } = target;
  // Loading a module runs its code, so where that needs approval it waits for the first call.
  const needsApproval = session.home?.settings.needsApproval ?? false;
  if (mockOf(module) === undefined) {
    const line = `${JSON.stringify([needsApproval ? "find" : "import", isOwn, String(module)])}\n`;
    const imported = send(session, line, isOwn ? "python.importUserModule" : "python.import", () => [module]);
    if (!imported.ok) return imported;
  }
  const open = methodsOf((...args) => tryCall(target, args));
  const shown = needsApproval ? methodsOf(() => unapproved(module)) : open;
  // Only a compiler that has checked the approval asks for these names.
  const approved = { $approved$call: { value: open.call }, $approved$tryCall: { value: open.tryCall } };
  return { ok: true, value: Object.defineProperties({ name: module, ...shown }, approved) };
}

function unapproved(module: string): Outcome<never> {
  const { error } = new Fault("needs-approval", `a call of the Python module \`${module}\` needs approval`);
  return { ok: false, error };
}

function methodsOf(tryCall: (...args: CallArguments) => Outcome<unknown>): Omit<Module, "name"> {
  const call = (...[name, args, type, keywords]: CallArguments): unknown => {
    if (type?.type.kind !== "result") return valueOrThrow(tryCall(name, args, type, keywords));
    const outcome = tryCall(name, args, { ...type, type: type.type.value }, keywords);
    return outcome.ok || type.type.error.kind !== "string"
      ? outcome
      : { ok: false, error: outcome.error.message };
  };
  return { call, tryCall } as Omit<Module, "name">;
}

function tryCall(
  { session, isOwn, module }: Target,
  [name, given, type, named]: CallArguments,
): Outcome<unknown> {
  const label = `${module}.${name}`;
  const outcome = attempt(() => {
    const args = given ?? [];
    const positional = writeArguments("args", args);
    if (!Array.isArray("$described" in Object(args) ? withoutTypes(args) : args)) {
      throw mismatch("args", "the arguments must be in a list");
    }
    const keywords = named == null ? "null" : writeArguments("keywords", named);
    const shown = (): unknown[] => [
      ...(withoutTypes(args) as unknown[]),
      ...(named ? [withoutTypes(named)] : []),
    ];
    const mock = mockOf(module);
    if (mock) return readResult(callMock(mock, label, name, shown()), type ?? undefined);
    const line = `["call",${isOwn},${JSON.stringify(module)},${JSON.stringify(String(name))},${positional},${keywords}]\n`;
    const answer = send(session, line, `python:${label}`, shown);
    if (!answer.ok) throw new Fault("exception", answer.error.message, answer.error);
    return readResult(answer.value, type ?? undefined);
  });
  if (outcome.ok || outcome.error.kind !== "mismatch") return outcome;
  return { ok: false, error: { ...outcome.error, message: `in \`${label}\`, ${outcome.error.message}` } };
}
