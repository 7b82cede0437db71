// What `pro`, `sum` and `enum` define. Fields and cases go by name, so they read other languages' values too.
import { Failure } from "../failure.ts";
import { type Fields, foldName, isObject, unwrap } from "../values.ts";
import { inward, memberOf } from "./crossing.ts";
import { isEffect } from "./effects.ts";
import { here } from "./machine.ts";
import {
  type Closure,
  call,
  describe,
  type Form,
  is,
  lambda,
  strict,
  type Term,
  type Value,
} from "./values.ts";

export function product(name: string, fields: readonly string[]): Term {
  const build = (values: Term[]): Term => ({ kind: "product", name, fields, values });
  return fields.length === 0 ? build([]) : lambda(fields.length, build);
}

export function field(name: string): Closure {
  return strict(1, ([owner]) => {
    const found = memberOf(owner, name);
    if (found) return found.term;
    const hint = isEffect(owner)
      ? "get its result first, with `builtIn.js.bind`"
      : "`builtIn.js.value.field` reads a field that may be absent";
    throw new Failure("value-mismatch", `${describe(owner)} has no field \`${name}\``, { hint });
  });
}

export function variant(form: Form, tag: string): Term {
  const build = ([payload]: Term[]): Term => ({ kind: "variant", form, tag, payload });
  return form === "enum" ? build([]) : lambda(1, build);
}

export function matcher(form: Form, name: string, cases: readonly string[]): Closure {
  function match(args: Term[]): Term {
    const subject = args[cases.length] as Value;
    const found = is(subject, "variant") ? subject : foreignCase(subject, form, cases);
    const index = found ? indexOfCase(cases, found.tag) : -1;
    if (found && index >= 0)
      return form === "enum" ? args[index] : call(here(), args[index], [found.payload]);
    const shown = found ? `the case \`${found.tag}\`` : describe(subject);
    throw new Failure(
      "value-mismatch",
      `\`${name}\` takes one of ${cases.join(", ")}, but was given ${shown}`,
    );
  }
  return lambda(cases.length + 1, match, "last");
}

function indexOfCase(cases: readonly string[], tag: string): number {
  const exact = cases.indexOf(tag);
  return exact >= 0 ? exact : cases.findIndex((name) => foldName(name) === foldName(tag));
}

interface Case {
  readonly tag: string;
  readonly payload: Term;
}

function foreignCase(subject: Value, form: Form, cases: readonly string[]): Case | undefined {
  const object: unknown = is(subject, "foreign") ? subject.object : undefined;
  if (form === "option") {
    const tag = cases.find((name) => ["none", "nothing"].includes(name) === (subject == null)) ?? "";
    return { tag, payload: object === undefined ? subject : inward(unwrap(object)) };
  }
  if (form === "enum" && typeof subject === "string") return { tag: subject, payload: undefined };
  if (!isObject(object)) return undefined;
  if (form === "result" && typeof object.ok === "boolean") {
    const tag = cases.find((name) => (name === "ok") === object.ok) ?? "";
    return { tag, payload: inward(object.ok ? object.value : object.error) };
  }
  return typeof object.tag === "string" ? { tag: object.tag, payload: payloadOf(object) } : undefined;
}

/** A variant's only field, or the variant itself where it has several. */
function payloadOf(object: Fields): Term {
  const [only, another] = Object.keys(object).filter((key) => key !== "tag");
  return inward(another === undefined ? only && object[only] : object);
}
