import { isPlainObject } from "./path.ts";
import { Fault } from "./result.ts";
import { type Wire, wireOf } from "./wire.ts";

type Members = Readonly<Record<string, unknown>>;

/** `pkg test` puts a new object here for each test, so that what is kept on it ends with the test. */
const RUNNING_TEST = Symbol.for("pkg.test.1");
/** Shared by every copy of this library, so that a mock also holds inside a dependency. */
const MOCKS = Symbol.for("@stdlib/python.mocks.1");

interface Holder {
  [RUNNING_TEST]?: Holder;
  [MOCKS]?: Map<string, Members>;
}

function holder(): Holder {
  return (globalThis as Holder)[RUNNING_TEST] ?? (globalThis as Holder);
}

/**
 * Replaces a Python module, installed or your own, with functions and values by name. Calls of it then need no
 * Python. A function fails as Python would by throwing, or by giving an `Err`.
 * @effects
 */
export function mock(module: string, members: Record<string, unknown>): void {
  const scope = holder();
  scope[MOCKS] ??= new Map();
  scope[MOCKS].set(module, members instanceof Map ? Object.fromEntries(members) : members);
}

/**
 * Removes every mock. A test in one of pkg's own languages does so by ending.
 * @effects
 */
export function clearMocks(): void {
  holder()[MOCKS]?.clear();
}

export function mockOf(module: string): Members | undefined {
  return holder()[MOCKS]?.get(module) ?? (globalThis as Holder)[MOCKS]?.get(module);
}

export function callMock(members: Members, label: string, name: string, args: readonly unknown[]): Wire {
  if (!Object.hasOwn(members, name)) throw new Fault("not-found", `the mock has no \`${label}\``);
  const member = members[name];
  let value: unknown;
  try {
    value = typeof member === "function" ? member(...args) : member;
  } catch (thrown) {
    // A failed assertion belongs to the test.
    if (!(thrown instanceof Error) || "pkgCode" in thrown || thrown.name === "AssertionError") throw thrown;
    throw raised(thrown.name, thrown.message);
  }
  if (!isPlainObject(value) || Object.keys(value).length !== 2) return wireOf(value);
  if (value.ok === false && "error" in value) {
    const [, type = "Exception", message = ""] = /^(?:(\w+): )?(.*)/s.exec(String(value.error)) ?? [];
    throw raised(type, message);
  }
  return wireOf(value.ok === true && "value" in value ? value.value : value);
}

function raised(type: string, message: string): Fault {
  return new Fault("exception", `${type}: ${message}`, { type });
}
