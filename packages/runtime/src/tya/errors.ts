import { Failure } from "../failure.ts";
import { toText } from "./format.ts";
import { aKind } from "./kinds.ts";

/** Set while a Tya script is the running program, which is when `run` of net/http may end it. */
export const IN_SCRIPT: unique symbol = Symbol.for("pkg.tya.script");

/** Thrown to leave the script while its server goes on. */
export const SERVING: unique symbol = Symbol.for("pkg.tya.serving");

export const shared = globalThis as { [IN_SCRIPT]?: boolean };

/** What `raise` throws. Other languages see an `Error`, with the raised value as `raised`. */
export function raised(value: unknown): Error {
  const message = (value as { message?: unknown } | null | undefined)?.message;
  const thrown = new Error(typeof message === "string" ? message : toText(value));
  return Object.assign(thrown, { pkgCode: "tya-raised", raised: value });
}

export function raise(value: unknown): never {
  throw raised(value);
}

/** The value that `catch` binds. A fault in the program, such as a panic, is not caught. */
export function caught(thrown: unknown): unknown {
  if (thrown === SERVING) throw thrown;
  if (!(thrown instanceof Error)) return thrown;
  if ("raised" in thrown) return thrown.raised;
  if ("isPanic" in thrown) throw thrown;
  return thrown;
}

export function fault(code: Failure["pkgCode"], message: string, hint?: string): Error {
  return Object.assign(new Failure(code, message, { hint }), { isPanic: true });
}

export function wrongKind(user: string, wanted: string, value: unknown): Error {
  return fault("invalid-operand", `\`${user}\` needs ${wanted}, but was given ${aKind(value)}`);
}

export function panic(message: unknown): never {
  throw fault("tya-panic", `panic: ${toText(message)}`);
}

/** An error as a value. It takes no stack, since functions return these in the normal course of things. */
export function error(message: unknown): Error {
  return Object.assign(Object.create(Error.prototype), { message: toText(message) });
}

export function enterScript(): void {
  shared[IN_SCRIPT] = true;
}

export function leaveScript(thrown: unknown = SERVING): void {
  shared[IN_SCRIPT] = false;
  if (thrown !== SERVING) throw thrown;
}
