import type { SourceFile, Span } from "@pkg/diagnostics";
import type { Document } from "./document.ts";
import { type KeyPath, nearestEntry, type Range } from "./outline.ts";

/** The place of a key or a value, which is looked for only when something asks. */
export class LazySpan implements Span {
  // Own properties, so that a copy keeps them; shared functions, since closures double a large workspace's load.
  static readonly #OFFSETS: PropertyDescriptorMap = {
    start: {
      enumerable: true,
      get(this: LazySpan) {
        return this.#find().start;
      },
    },
    end: {
      enumerable: true,
      get(this: LazySpan) {
        return this.#find().end;
      },
    },
  };

  readonly source: SourceFile;
  declare readonly start: number;
  declare readonly end: number;
  readonly #document: Document;
  readonly #path: KeyPath;
  readonly #part: "key" | "value";
  #range: Range | undefined;

  constructor(document: Document, path: KeyPath, part: "key" | "value") {
    this.source = document.source;
    this.#document = document;
    this.#path = path;
    this.#part = part;
    Object.defineProperties(this, LazySpan.#OFFSETS);
  }

  #find(): Range {
    this.#range ??= nearestEntry(this.#document.outline(), this.#path)?.[this.#part] ?? { start: 0, end: 0 };
    return this.#range;
  }
}
