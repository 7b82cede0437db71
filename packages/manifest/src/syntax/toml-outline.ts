import { parse } from "smol-toml";
import type { KeyPath, Outline, OutlineEntry, Range } from "./outline.ts";

const BLANK = /(?:[\s,]+|#[^\n]*)*/y;
const SPACES = /[ \t]*/y;
const KEY_PART = /[\w-]+|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/y;
const SCALAR =
  /"""[^\\]*?(?:\\.[^\\]*?)*?"{3,5}|'''.*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|[^\s,\]}#]+(?: \d[^\s,\]}#]*)?/sy;

/** Finds where each key and value lies in text that has already parsed, so it checks nothing. */
export function outlineToml(text: string): Outline {
  return new TomlScanner(text).scan();
}

class TomlScanner {
  readonly #text: string;
  readonly #entries: OutlineEntry[] = [];
  #offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  scan(): Outline {
    let table: KeyPath = [];
    while (this.#next() !== undefined) {
      if (this.#next() === "[") table = this.#header();
      else this.#pair(table, "line");
    }
    return this.#entries.sort((a, b) => a.key.start - b.key.start);
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#offset;
    const taken = pattern.exec(this.#text)?.[0];
    if (taken === undefined) throw new Error(`lost the place in valid TOML at offset ${this.#offset}`);
    this.#offset += taken.length;
    return taken;
  }

  #next(): string | undefined {
    this.#take(BLANK);
    return this.#text[this.#offset];
  }

  #header(): KeyPath {
    const start = this.#offset;
    this.#take(/\[+/y);
    const { path, key } = this.#key();
    this.#take(/\]+/y);
    this.#entries.push({ path, key, value: { start, end: this.#offset }, form: "header", depth: 0 });
    return path;
  }

  #key(): { path: KeyPath; key: Range } {
    const path: string[] = [];
    this.#take(SPACES);
    const start = this.#offset;
    for (;;) {
      const part = this.#take(KEY_PART);
      path.push(/^["']/.test(part) ? String(parse(`key = ${part}`).key) : part);
      const end = this.#offset;
      if (!this.#take(/[ \t]*\.?[ \t]*/y).includes(".")) return { path, key: { start, end } };
    }
  }

  #pair(table: KeyPath, form: "line" | "inline"): void {
    const { path: steps, key } = this.#key();
    const path = [...table, ...steps];
    this.#take(/=[ \t]*/y);
    const value = this.#value(path);
    this.#entries.push({ path, key, value, form, depth: table.length });
  }

  #value(path: KeyPath): Range {
    const start = this.#offset;
    const opener = this.#text[start];
    if (opener === "{") {
      this.#offset++;
      while (this.#next() !== "}") this.#pair(path, "inline");
      this.#offset++;
    } else if (opener === "[") {
      this.#offset++;
      for (let index = 0; this.#next() !== "]"; index++) {
        const value = this.#value([...path, index]);
        this.#entries.push({ path: [...path, index], key: value, value, form: "inline", depth: path.length });
      }
      this.#offset++;
    } else {
      this.#take(SCALAR);
    }
    return { start, end: this.#offset };
  }
}
