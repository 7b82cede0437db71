// The methods of the built-in types. docs/corvid-methods.md lists them for users.
import type { Implementation } from "../ir.ts";
import {
  BOOL,
  FLOAT,
  functionOf,
  INT,
  listOf,
  NUMBER,
  optionOf,
  resultOf,
  STRING,
  type Type,
  type TypeOf,
  UNIT,
  variable,
} from "../types/model.ts";

export interface Method {
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly implementation: Implementation;
  /** How many of the last parameters may be left out. */
  readonly optional?: number;
  /** This type has to be one with an order: a number or text. */
  readonly ordered?: Type;
}

/** Each method is made for its call, since its type may have variables. */
type Methods<Receiver = Type> = Readonly<Record<string, (receiver: Receiver) => Method>>;

function runtime(name: string, parameters: readonly Type[], result: Type): Method {
  return { parameters, result, implementation: { runtime: name } };
}

function native(method: string, parameters: readonly Type[], result: Type): Method {
  return { parameters, result, implementation: { method } };
}

function property(name: string, result: Type): Method {
  return { parameters: [], result, implementation: { property: name } };
}

function global(name: "Number" | "String", result: Type): Method {
  return { parameters: [], result, implementation: { global: name } };
}

/** JavaScript's own method, which it compiles best, unless the callback waits. */
function iterating(names: Implementation, callback: Type, result: Type): Method {
  return { parameters: [callback], result, implementation: names };
}

const INT_METHODS: Methods = {
  abs: () => runtime("intAbs", [], INT),
  max: () => runtime("intMax", [INT], INT),
  min: () => runtime("intMin", [INT], INT),
  pow: () => runtime("intPow", [INT], INT),
  to_float: () => global("Number", FLOAT),
  to_string: () => global("String", STRING),
};

const FLOAT_METHODS: Methods = {
  abs: () => runtime("floatAbs", [], FLOAT),
  ceil: () => runtime("ceil", [], INT),
  floor: () => runtime("floor", [], INT),
  max: () => runtime("floatMax", [FLOAT], FLOAT),
  min: () => runtime("floatMin", [FLOAT], FLOAT),
  pow: () => runtime("floatPow", [FLOAT], FLOAT),
  round: () => runtime("round", [], INT),
  sqrt: () => runtime("sqrt", [], FLOAT),
  to_fixed: () => runtime("toFixed", [INT], STRING),
  to_int_truncated: () => runtime("truncate", [], INT),
  to_string: () => runtime("floatToString", [], STRING),
};

const NUMBER_METHODS: Methods = {
  ...FLOAT_METHODS,
  abs: () => runtime("floatAbs", [], NUMBER),
  max: () => runtime("floatMax", [NUMBER], NUMBER),
  min: () => runtime("floatMin", [NUMBER], NUMBER),
  to_float: () => global("Number", FLOAT),
  to_int: () => runtime("toInt", [], INT),
  to_string: () => global("String", STRING),
};

const STRING_METHODS: Methods = {
  chars: () => runtime("characters", [], listOf(STRING)),
  contains: () => native("includes", [STRING], BOOL),
  ends_with: () => native("endsWith", [STRING], BOOL),
  index_of: () => runtime("textIndexOf", [STRING], optionOf(INT)),
  is_empty: () => runtime("isEmpty", [], BOOL),
  length: () => runtime("textLength", [], INT),
  lines: () => runtime("lines", [], listOf(STRING)),
  pad_end: () => ({ ...runtime("padEnd", [INT, STRING], STRING), optional: 1 }),
  pad_start: () => ({ ...runtime("padStart", [INT, STRING], STRING), optional: 1 }),
  parse_float: () => runtime("parseDecimal", [], resultOf(FLOAT, STRING)),
  parse_int: () => runtime("parseInteger", [], resultOf(INT, STRING)),
  repeat: () => runtime("repeat", [INT], STRING),
  replace: () => runtime("replace", [STRING, STRING], STRING),
  split: () => runtime("split", [STRING], listOf(STRING)),
  starts_with: () => native("startsWith", [STRING], BOOL),
  substring: () => runtime("substring", [INT, INT], STRING),
  to_lower: () => native("toLowerCase", [], STRING),
  to_upper: () => native("toUpperCase", [], STRING),
  trim: () => native("trim", [], STRING),
};

const BYTES_METHODS: Methods = {
  length: () => property("length", INT),
  to_text: () => runtime("bytesToText", [], STRING),
};

const LIST_METHODS: Methods<TypeOf<"list">> = {
  all: ({ element }) => iterating({ method: "every", runtime: "all" }, functionOf([element], BOOL), BOOL),
  any: ({ element }) => iterating({ method: "some", runtime: "any" }, functionOf([element], BOOL), BOOL),
  append: ({ element }) => native("push", [element], UNIT),
  contains: ({ element }) => runtime("contains", [element], BOOL),
  filter: (list) =>
    iterating({ method: "filter", runtime: "filter" }, functionOf([list.element], BOOL), list),
  find: ({ element }) => runtime("find", [functionOf([element], BOOL)], optionOf(element)),
  first: ({ element }) => runtime("first", [], optionOf(element)),
  fold: ({ element }) => {
    const total = variable();
    return runtime("fold", [total, functionOf([total, element], total)], total);
  },
  get: ({ element }) => runtime("listGet", [INT], optionOf(element)),
  index_of: ({ element }) => runtime("listIndexOf", [element], optionOf(INT)),
  is_empty: () => runtime("isEmpty", [], BOOL),
  join: () => native("join", [STRING], STRING),
  last: ({ element }) => runtime("last", [], optionOf(element)),
  length: () => property("length", INT),
  map: ({ element }) => {
    const mapped = variable();
    return iterating({ method: "map", runtime: "map" }, functionOf([element], mapped), listOf(mapped));
  },
  pop: ({ element }) => runtime("pop", [], optionOf(element)),
  reverse: () => native("reverse", [], UNIT),
  slice: (list) => runtime("slice", [INT, INT], list),
  sort: ({ element }) => ({ ...runtime("sort", [], UNIT), ordered: element }),
  sort_by: ({ element }) => {
    const key = variable();
    return { ...runtime("sortBy", [functionOf([element], key)], UNIT), ordered: key };
  },
};

const MAP_METHODS: Methods<TypeOf<"map">> = {
  contains_key: ({ key }) => runtime("mapHas", [key], BOOL),
  get: ({ key, value }) => runtime("mapGet", [key], optionOf(value)),
  is_empty: () => runtime("mapIsEmpty", [], BOOL),
  keys: ({ key }) => runtime("mapKeys", [], listOf(key)),
  length: () => property("size", INT),
  remove: ({ key, value }) => runtime("mapRemove", [key], optionOf(value)),
  values: ({ value }) => runtime("mapValues", [], listOf(value)),
};

const DICTIONARY_METHODS: Methods<TypeOf<"dictionary">> = {
  contains_key: () => runtime("dictionaryHas", [STRING], BOOL),
  get: ({ value }) => runtime("dictionaryGet", [STRING], optionOf(value)),
  is_empty: () => runtime("dictionaryIsEmpty", [], BOOL),
  keys: () => runtime("dictionaryKeys", [], listOf(STRING)),
  length: () => runtime("dictionarySize", [], INT),
  remove: ({ value }) => runtime("dictionaryRemove", [STRING], optionOf(value)),
  values: ({ value }) => runtime("dictionaryValues", [], listOf(value)),
};

const OPTION_METHODS: Methods<TypeOf<"option">> = {
  is_none: () => runtime("isNone", [], BOOL),
  is_some: () => runtime("isSome", [], BOOL),
  map: ({ value }) => {
    const mapped = variable();
    return runtime("optionMap", [functionOf([value], mapped)], optionOf(mapped));
  },
  ok_or: ({ value }) => {
    const error = variable();
    return runtime("okOr", [error], resultOf(value, error));
  },
  unwrap_or: ({ value }) => runtime("optionOr", [value], value),
};

const RESULT_METHODS: Methods<TypeOf<"result">> = {
  is_err: () => runtime("isErr", [], BOOL),
  is_ok: () => property("ok", BOOL),
  map: ({ value, error }) => {
    const mapped = variable();
    return runtime("resultMap", [functionOf([value], mapped)], resultOf(mapped, error));
  },
  map_err: ({ value, error }) => {
    const mapped = variable();
    return runtime("mapErr", [functionOf([error], mapped)], resultOf(value, mapped));
  },
  ok: ({ value }) => runtime("resultToOption", [], optionOf(value)),
  unwrap_or: ({ value }) => runtime("resultOr", [value], value),
};

const BY_KIND: Partial<Record<Type["kind"], Methods<never>>> = {
  int: INT_METHODS,
  float: FLOAT_METHODS,
  number: NUMBER_METHODS,
  bool: { to_string: () => global("String", STRING) },
  string: STRING_METHODS,
  bytes: BYTES_METHODS,
  list: LIST_METHODS,
  map: MAP_METHODS,
  dictionary: DICTIONARY_METHODS,
  option: OPTION_METHODS,
  result: RESULT_METHODS,
};

export function builtinMethod(receiver: Type, name: string): Method | undefined {
  const methods = BY_KIND[receiver.kind] as Methods | undefined;
  return methods && Object.hasOwn(methods, name) ? methods[name]?.(receiver) : undefined;
}

export function builtinMethodNames(receiver: Type): string[] {
  return Object.keys(BY_KIND[receiver.kind] ?? {});
}
