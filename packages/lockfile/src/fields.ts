import { DiagnosticError, quote, type SourceFile } from "@pkg/diagnostics";
import { isTable, type Table } from "@pkg/manifest";

export const RESTORE_HINT = "restore pkg.lock from version control, or delete it and run `pkg install`";

/** Reads the fields of one table of a lockfile, and points at that table when one is wrong. */
export class Fields {
  readonly #source: SourceFile;
  readonly #name: string;
  readonly #table: Table;

  constructor(source: SourceFile, name: string, table: unknown) {
    this.#source = source;
    this.#name = name;
    this.#table = isTable(table) ? table : this.fail("it is not a table");
  }

  has(key: string): boolean {
    return this.#table[key] !== undefined;
  }

  text(key: string): string | undefined {
    const value = this.#table[key];
    return value === undefined || typeof value === "string" ? value : this.fail(`${quote(key)} is not text`);
  }

  flag(key: string): boolean {
    const value = this.#table[key] ?? false;
    return typeof value === "boolean" ? value : this.fail(`${quote(key)} is not true or false`);
  }

  list(key: string): readonly string[] {
    const value = this.#table[key] ?? [];
    const isList = Array.isArray(value) && value.every((item) => typeof item === "string");
    return isList ? value : this.fail(`${quote(key)} is not a list of text`);
  }

  entries(key: string): [string, unknown][] {
    const value = this.#table[key];
    if (value === undefined) return [];
    return isTable(value) ? Object.entries(value) : this.fail(`${quote(key)} is not a table`);
  }

  textEntries(key: string): [string, string][] {
    const entries = this.entries(key);
    const wrong = entries.find(([, value]) => typeof value !== "string");
    return wrong ? this.fail(`${quote(`${key}.${wrong[0]}`)} is not text`) : (entries as [string, string][]);
  }

  nested(table: unknown): Fields {
    return new Fields(this.#source, this.#name, table);
  }

  fail(cause: string): never {
    const header = `.${JSON.stringify(this.#name)}]`;
    const start = this.#source.text.indexOf(header) + 1;
    throw new DiagnosticError({
      code: "lockfile-invalid",
      message: this.#name === "" ? "pkg.lock is damaged" : `the entry for ${quote(this.#name)} is damaged`,
      at: { source: this.#source, start, end: start === 0 ? 0 : start + header.length - 2 },
      cause,
      hint: RESTORE_HINT,
    });
  }
}
