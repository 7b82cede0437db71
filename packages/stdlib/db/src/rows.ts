import type { Table } from "./connection.ts";
import { Fault } from "./result.ts";
import type { Cell } from "./values.ts";

/** What a row needs of a described type. The kinds are those that compiled code passes. */
interface Shape {
  readonly kind: string;
  readonly value?: Shape;
  readonly absent?: string;
  readonly members?: readonly Shape[];
  readonly id?: string;
}

interface Definition {
  readonly kind: string;
  readonly fields?: readonly { readonly name: string; readonly type: Shape }[];
}

/** A type, described at run time. Corvid passes one by itself; `types` of `@stdlib/json` builds one. */
export interface Descriptor<T = unknown> {
  readonly type: Shape;
  readonly definitions: Readonly<Record<string, Definition>>;
  /** Never present: it only ties the description to `T`. */
  readonly describes?: T;
}

type RowReader = (row: readonly Cell[], rowIndex: number) => unknown;

const MISMATCH = Symbol("mismatch");

const EXPECTED: Readonly<Record<string, string>> = {
  int: "a whole number",
  float: "a number",
  number: "a number",
  bool: "0 or 1",
  string: "text",
  bytes: "a blob",
};

export function readRows<T>({ columns, rows }: Table, descriptor: Descriptor<T> | undefined): T[] {
  const { type = { kind: "dynamic" }, definitions = {} } = descriptor ?? {};
  return rows.map(rowReader(columns, { type, definitions })) as T[];
}

function rowReader(columns: readonly string[], { type, definitions }: Descriptor): RowReader {
  const isKeyed = type.kind === "dynamic" || type.kind === "dictionary" || type.kind === "map";
  const fields = isKeyed
    ? columns.map((name) => ({ name, type: type.value ?? type }))
    : definitions[type.id ?? ""]?.fields;
  if (fields) {
    const readers = fields.map((field) => [field.name, cellReader(columns, field)] as const);
    return (row, rowIndex) => {
      const entries = readers.map(([name, read]) => [name, read(row, rowIndex)] as const);
      return type.kind === "map" ? new Map(entries) : Object.fromEntries(entries);
    };
  }
  const [name, ...others] = columns;
  if (name !== undefined && others.length === 0) return cellReader(columns, { name, type });
  throw new Fault(
    "mismatch",
    `the query gives ${columns.length} columns, so its rows must be read as records`,
  );
}

function cellReader(columns: readonly string[], { name, type }: { name: string; type: Shape }): RowReader {
  // Names in SQL have no case.
  const spelled = columns.includes(name)
    ? name
    : columns.find((each) => each.toLowerCase() === name.toLowerCase());
  if (spelled === undefined) {
    throw new Fault(
      "mismatch",
      `the query gives no column ${name}; it gives ${columns.join(", ") || "none"}`,
    );
  }
  const index = columns.indexOf(spelled);
  if (columns.lastIndexOf(spelled) !== index) {
    throw new Fault("mismatch", `the query gives two columns named ${name}; rename one with AS`);
  }
  return (row, rowIndex) => {
    const cell = row[index] ?? null;
    const value = convert(cell, type);
    if (value !== MISMATCH) return value;
    const expected = EXPECTED[(type.kind === "option" && type.value?.kind) || type.kind];
    const cause = expected
      ? `expected ${expected}, found ${describe(cell)}`
      : `${describe(cell)} is not of its type`;
    throw new Fault("mismatch", `row ${rowIndex + 1}, column ${name}: ${cause}`);
  };
}

function convert(cell: Cell, type: Shape): unknown {
  switch (type.kind) {
    case "dynamic":
      return cell;
    case "int":
      return typeof cell === "bigint" || Number.isSafeInteger(cell) ? cell : MISMATCH;
    case "float":
    case "number":
      return typeof cell === "number" || typeof cell === "bigint" ? Number(cell) : MISMATCH;
    case "bool":
      return cell === 0 || cell === 1 ? cell === 1 : MISMATCH;
    case "string":
      return typeof cell === "string" ? cell : MISMATCH;
    case "bytes":
      return cell instanceof Uint8Array ? cell : MISMATCH;
    case "option":
      if (cell === null) return type.absent ? undefined : null;
      return type.value ? convert(cell, type.value) : MISMATCH;
    case "union": {
      const member = type.members?.find((each) => convert(cell, each) !== MISMATCH);
      return member ? convert(cell, member) : MISMATCH;
    }
    default:
      return MISMATCH;
  }
}

function describe(cell: Cell): string {
  if (cell === null) return "NULL";
  if (cell instanceof Uint8Array) return "a blob";
  return typeof cell === "string" ? `the text ${JSON.stringify(cell.slice(0, 40))}` : String(cell);
}
