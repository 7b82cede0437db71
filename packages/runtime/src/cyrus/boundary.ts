// Converts values between Cyrus's own forms and those of docs/interop.md, checking each that comes in.
import { isUtf8 } from "node:buffer";
import { getMember } from "../dynamic.ts";
import { Failure } from "../failure.ts";
import { show } from "../show.ts";
import { type Fields, type Int, isObject, isPlainObject, some, unwrap } from "../values.ts";
import { assemble, eachPart, variantOf } from "./aggregates.ts";
import { givenKey, optionOf, storedKey } from "./collections.ts";
import { type Form, isAggregate, partOf } from "./form.ts";
import { round, wrap } from "./numbers.ts";
import { bytesOf, encodeText, type Text } from "./pointers.ts";

type Callable = (...args: unknown[]) => unknown;

/** What a pointer or an interface object is to other languages, which can only hand it back. */
const HANDLE = Symbol.for("pkg.cyrus.handle");
const NOT_A_STRING = /[\0\p{Surrogate}]/u;
const LONGEST_EXCERPT = 60;

class Handle {
  readonly [HANDLE]: { readonly id: string | undefined; readonly value: unknown };

  constructor(value: unknown, { id }: Form) {
    this[HANDLE] = { id, value };
  }
}

function handleOf(value: unknown): Handle[typeof HANDLE] | undefined {
  return (value as Handle | undefined)?.[HANDLE];
}

function mismatch(value: unknown, form: Form, subject: string): never {
  if (value instanceof Promise) {
    value.catch(() => {});
    throw new Failure("value-mismatch", `${subject} is a promise, which Cyrus cannot wait for here`, {
      hint: "Cyrus waits only for a function whose types declare it async, so give this one such types",
    });
  }
  const found =
    value === undefined ? "missing" : value === null ? "null" : show(value).slice(0, LONGEST_EXCERPT);
  const wanted = form.kind === "text" ? "a string without zero bytes or lone surrogates" : `\`${form.name}\``;
  const plain = form.kind === "text" && typeof value !== "string" ? "a string" : wanted;
  throw new Failure("value-mismatch", `${subject} should be ${plain}, but is ${found}`);
}

function partName(key: string | number, subject: string): string {
  return typeof key === "number" ? `item ${key} of ${subject}` : `\`${key}\` of ${subject}`;
}

/** `subject` names the value in an error, such as "the result of `lookup`". */
export function enter(value: unknown, form: Form, subject: string): unknown {
  const entered = value instanceof Promise ? undefined : convert(value, form, subject);
  const mayBeMissing = (form.kind === "unit" || form.kind === "any") && !(value instanceof Promise);
  return entered === undefined && !mayBeMissing ? mismatch(value, form, subject) : entered;
}

/** Gives `undefined` for a value of another type. */
function convert(value: unknown, form: Form, subject: string): unknown {
  switch (form.kind) {
    case "any":
      return value;
    case "int": {
      if (!Number.isSafeInteger(value) && typeof value !== "bigint") return undefined;
      const wrapped = wrap(value as Int, form.size ?? 0);
      return wrapped === value || BigInt(wrapped) === value ? wrapped : undefined;
    }
    case "float": {
      const isExact =
        typeof value === "bigint" && Number.isFinite(Number(value)) && BigInt(Number(value)) === value;
      return typeof value === "number" || isExact ? round(value as Int, form.size ?? 0) : undefined;
    }
    case "bool":
      return typeof value === "boolean" ? value : undefined;
    case "text":
      return typeof value === "string" && !NOT_A_STRING.test(value) ? encodeText(value) : undefined;
    case "object":
      return value ?? undefined;
    case "pointer":
    case "interface":
      if (value === null) return null;
      return handleOf(value)?.id === form.id ? handleOf(value)?.value : undefined;
    case "function":
      return typeof value === "function" ? enterFunction(value as Callable, form, subject) : undefined;
    case "enum":
      return enterEnum(value, form, subject);
    case "struct":
      return isObject(value) && !Array.isArray(value) ? enterFields(value, form, subject) : undefined;
    case "map":
      return value instanceof Map || isPlainObject(value) ? enterMap(value, form, subject) : undefined;
    case "unit":
      return undefined;
    default:
      return Array.isArray(value) || value instanceof Uint8Array
        ? enterItems(value, form, subject)
        : undefined;
  }
}

function enterItems(items: ArrayLike<unknown>, form: Form, subject: string): unknown {
  const item = (key: string | number, part: Form): unknown =>
    enter(items[key as number], part, partName(key, subject));
  if (form.kind === "list") return Array.from(items, (_, index) => item(index, partOf(form)));
  return items.length === (form.size ?? form.parts.length) ? assemble(form, item) : undefined;
}

function enterFields(source: Fields, form: Form, subject: string): unknown {
  const fields = assemble(form, (key, part) =>
    enter(getMember(source, key as string), part, partName(key, subject)),
  );
  // A JavaScript object may have more fields than its type lists, and they go back out with it.
  return form.outside === "open" ? Object.assign(fields as Fields, { $original: source }) : fields;
}

function enterMap(source: Map<unknown, unknown> | Fields, form: Form, subject: string): unknown {
  const entries = source instanceof Map ? [...source] : Object.entries(source);
  return new Map(
    entries.map(([key, value]) => [
      storedKey(enter(key, partOf(form), `a key of ${subject}`)),
      enter(value, partOf(form, 1), partName(String(key), subject)),
    ]),
  );
}

function payloadOf(form: Form, tag: string): Form {
  return partOf(variantOf({ tag }, form) as Form);
}

function enterEnum(value: unknown, form: Form, subject: string): unknown {
  if (form.outside === "option" || form.outside === "optional") {
    return optionOf(value != null, value != null && enter(unwrap(value), payloadOf(form, "Some"), subject));
  }
  if (!isObject(value)) return undefined;
  if (form.outside === "result") {
    if (typeof value.ok !== "boolean") return undefined;
    const [tag, side] = value.ok ? ["Ok", "value"] : ["Err", "error"];
    return { tag, value: enter(value[side], payloadOf(form, tag), partName(side, subject)) };
  }
  const variant = variantOf(value, form);
  return variant && enterFields(value, variant, subject);
}

function enterFunction(callee: Callable, form: Form, subject: string): Callable {
  return (...args) => {
    const given = args.map((arg, index) => leave(arg, partOf(form, index + 1), `an argument for ${subject}`));
    return enter(callee(...given), partOf(form), `the result of ${subject}`);
  };
}

export function leave(value: unknown, form: Form, subject: string): unknown {
  const part = (key: string | number, inner: Form): unknown =>
    leave((value as Fields)[key], inner, partName(key, subject));
  switch (form.kind) {
    case "text":
      return leaveText(value as Text, subject);
    case "pointer":
    case "interface":
      return value === null ? null : new Handle(value, form);
    case "function":
      return value === null ? mismatch(value, form, subject) : expose(value as Callable, form, subject);
    case "array":
    case "tuple":
    case "variant":
      return assemble(form, part);
    case "struct":
      return form.outside === "open" ? leaveOpen(value as Fields, form, part) : assemble(form, part);
    case "enum":
      return leaveEnum(value as Fields, form, subject);
    case "list":
      if (form.outside === "bytes") return Uint8Array.from(value as number[]);
      return (value as unknown[]).map((_, index) => part(index, partOf(form)));
    case "map": {
      const entries = Array.from(value as Map<unknown, unknown>, ([key, item]): [unknown, unknown] => [
        leave(givenKey(key), partOf(form), `a key of ${subject}`),
        leave(item, partOf(form, 1), `a value of ${subject}`),
      ]);
      return form.outside === "dictionary" ? Object.fromEntries(entries) : new Map(entries);
    }
    default:
      return value;
  }
}

function leaveText(text: Text, subject: string): string {
  const bytes = text && Buffer.from(bytesOf(text), "latin1");
  if (bytes && isUtf8(bytes)) return bytes.toString();
  throw new Failure(
    "value-mismatch",
    `${subject} should be a string, but is ${bytes ? "not UTF-8" : "null"}`,
    {
      hint: bytes ? "pass other bytes as a `List<uint8>`" : "use an `Option` for a string that may be absent",
    },
  );
}

function leaveOpen(value: Fields, form: Form, part: (key: string | number, form: Form) => unknown): Fields {
  const result = { ...(value.$original as Fields), ...(assemble(form, part) as Fields) };
  eachPart(form, (key) => {
    if (result[key] === undefined) delete result[key];
  });
  return result;
}

function leaveEnum(value: Fields, form: Form, subject: string): unknown {
  const variant = variantOf(value, form) as Form;
  if (form.outside === undefined) return leave(value, variant, subject);
  if (value.tag === "None") return form.outside === "optional" ? undefined : null;
  const payload = leave(value.value, partOf(variant), subject);
  if (value.tag === "Some") return some(payload);
  return value.tag === "Ok" ? { ok: true, value: payload } : { ok: false, error: payload };
}

/** A Cyrus function as other languages call it. `subject` names it. */
export function expose(callee: Callable, form: Form, subject: string): Callable {
  return (...given) => {
    const updates: (() => void)[] = [];
    const args = form.parts.slice(1).map((parameter, index) => {
      const name = `the argument ${form.keys ? `\`${form.keys[index]}\`` : index + 1} of ${subject}`;
      const value = given[index];
      const isLent = parameter.kind === "pointer" && isObject(value) && handleOf(value) === undefined;
      return isLent ? lend(value, parameter, name, updates) : enter(value, parameter, name);
    });
    const finish = (result: unknown): unknown => {
      for (const update of updates) update();
      return leave(result, partOf(form), `the result of ${subject}`);
    };
    const result = callee(...args);
    return result instanceof Promise ? result.then(finish) : finish(result);
  };
}

/** Gives a pointer to a copy of the caller's object, and has the changes written back after the call. */
function lend(original: Fields, pointer: Form, subject: string, updates: (() => void)[]): unknown {
  const target = partOf(pointer);
  const owner = [enter(original, target, subject)];
  if (pointer.outside !== "readonly") {
    updates.push(() => {
      const changed = leave(owner[0], target, subject);
      if (target.kind === "enum") for (const key of Object.keys(original)) delete original[key];
      Object.assign(original, changed);
    });
  }
  return isAggregate(target) ? owner[0] : { owner, key: 0 };
}

/** A constant that has no form outside Cyrus, such as a null string, must not stop its module from loading. */
export function exposeConstant(value: unknown, form: Form): unknown {
  try {
    return leave(value, form, "the constant");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return new Handle(value, form);
  }
}
