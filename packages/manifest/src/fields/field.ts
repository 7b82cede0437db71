import { type Diagnostic, didYouMean, quote, type Span } from "@pkg/diagnostics";
import { type Document, isTable } from "../syntax/document.ts";
import { LazySpan } from "../syntax/lazy-span.ts";
import type { KeyPath } from "../syntax/outline.ts";

interface Reading {
  readonly document: Document;
  readonly diagnostics: Diagnostic[];
}

/**
 * One place in a document, which may hold nothing. Asking for the wrong type records a located error
 * and gives `undefined`, so that one pass reports every fault.
 */
export class Field {
  readonly value: unknown;
  readonly #parent: Field | undefined;
  readonly #step: string | number;
  readonly #reading: Reading;

  private constructor(value: unknown, parent: Field | undefined, step: string | number, reading: Reading) {
    this.value = value ?? undefined;
    this.#parent = parent;
    this.#step = step;
    this.#reading = reading;
  }

  static root(document: Document, diagnostics: Diagnostic[]): Field {
    const root = new Field(document.value ?? false, undefined, "", { document, diagnostics });
    root.isTable();
    return root;
  }

  get present(): boolean {
    return this.value !== undefined;
  }

  get syntax(): Document["syntax"] {
    return this.#reading.document.syntax;
  }

  get key(): string {
    return String(this.#step);
  }

  /** As a message names it. */
  get label(): string {
    const steps = this.#path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    return steps.length === 0 ? "the top level" : quote(steps.join("").slice(1));
  }

  get at(): Span {
    return new LazySpan(this.#reading.document, this.#path, "value");
  }

  get keyAt(): Span {
    return new LazySpan(this.#reading.document, this.#path, "key");
  }

  get(key: string): Field {
    const value = isTable(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined;
    return new Field(value, this, key, this.#reading);
  }

  isTable(): boolean {
    if (isTable(this.value)) return true;
    this.wrongType(this.syntax === "json" ? "an object" : "a table");
    return false;
  }

  /** The values of a table whose keys are the user's to choose. */
  children(): Field[] {
    // Old packages write an empty list for no dependencies or no scripts, which npm accepts.
    if (this.syntax === "json" && Array.isArray(this.value) && this.value.length === 0) return [];
    return this.isTable() ? Object.keys(this.value as object).map((key) => this.get(key)) : [];
  }

  /** Checks a table whose keys are fixed. */
  withKeys(known: readonly string[], explain?: (key: string) => string | undefined): this {
    if (!this.isTable()) return this;
    for (const key of Object.keys(this.value as object)) {
      if (known.includes(key)) continue;
      const child = this.get(key);
      child.warn({
        code: "manifest-unknown-key",
        message: `unknown key ${child.label} is ignored`,
        at: child.keyAt,
        hint: explain?.(child.key) ?? didYouMean(child.key, known) ?? `the keys here are ${known.join(", ")}`,
      });
    }
    return this;
  }

  items(): Field[] {
    if (!Array.isArray(this.value)) return this.wrongType("a list") ?? [];
    return this.value.map((item, index) => new Field(item, this, index, this.#reading));
  }

  string(): string | undefined {
    return typeof this.value === "string" ? this.value : this.wrongType("text in quotes");
  }

  boolean(): boolean | undefined {
    return typeof this.value === "boolean" ? this.value : this.wrongType("true or false");
  }

  strings(): string[] | undefined {
    return this.present ? this.items().flatMap((item) => item.string() ?? []) : undefined;
  }

  wrongType(expected: string): undefined {
    if (!this.present) return undefined;
    return this.error({
      code: "manifest-type",
      message: `${this.label} must be ${expected}`,
      cause: `it is ${this.#describeValue()}`,
      hint: `write it as ${expected}`,
    });
  }

  wrongValue(problem: string, hint: string): undefined {
    return this.error({ code: "manifest-value", message: `${this.label} ${problem}`, hint });
  }

  error(diagnostic: Diagnostic): undefined {
    this.#reading.diagnostics.push({ at: this.at, ...diagnostic });
    return undefined;
  }

  warn(diagnostic: Diagnostic): undefined {
    return this.error({ ...diagnostic, severity: "warning" });
  }

  get #path(): KeyPath {
    return this.#parent ? [...this.#parent.#path, this.#step] : [];
  }

  #describeValue(): string {
    if (Array.isArray(this.value)) return "a list";
    if (this.value instanceof Date) return "a date";
    if (isTable(this.value)) return this.syntax === "json" ? "an object" : "a table";
    return typeof this.value === "string" ? "text" : `a ${typeof this.value}`;
  }
}

/** The first of several places for one setting that holds anything. */
export function firstPresent(first: Field, ...others: readonly (Field | undefined)[]): Field {
  return first.present ? first : (others.find((field) => field?.present) ?? first);
}
