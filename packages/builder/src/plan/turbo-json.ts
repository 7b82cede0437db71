// Reads the turbo.json files that a project already has.
import path from "node:path";
import { DiagnosticError, quote, type SourceFile, type Span } from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";

export const TURBO_JSON_NAMES = ["turbo.json", "turbo.jsonc"];
export const LIST_FIELDS = ["dependsOn", "with", "inputs", "outputs", "env"] as const;
export const DEFAULT_INPUTS = "$TURBO_DEFAULT$";

const MAX_BYTES = 1024 * 1024;

export type TurboTask = { [Field in (typeof LIST_FIELDS)[number]]?: readonly string[] | undefined } & {
  cache?: boolean | undefined;
  persistent?: boolean | undefined;
  extends?: boolean | undefined;
  at: Span;
};

export interface TurboJson {
  /** By `NAME`, or by `PACKAGE#NAME` at the root. */
  readonly tasks: ReadonlyMap<string, TurboTask>;
  readonly extends: readonly string[];
  readonly globalInputs: readonly string[];
  readonly globalEnv: readonly string[];
  readonly concurrency: string | undefined;
}

export function readTurboJson(dir: string): TurboJson | undefined {
  for (const name of TURBO_JSON_NAMES) {
    const source = readTextFile(path.join(dir, name), MAX_BYTES);
    if (source) return new Reader(source).read();
  }
  return undefined;
}

class Reader {
  readonly #source: SourceFile;

  constructor(source: SourceFile) {
    this.#source = source;
  }

  read(): TurboJson {
    const root = this.#fields(this.#parse());
    const global = this.#fields(root.get("global"));
    // `pipeline` is what turbo 1 called `tasks`.
    const tasks = [...this.#fields(root.get("tasks") ?? root.get("pipeline"))];
    const concurrency = (root.get("concurrency") ?? global.get("concurrency"))?.value;
    return {
      tasks: new Map(tasks.map(([name, node]) => [name, this.#task(node)])),
      extends: this.#list(root.get("extends")) ?? [],
      globalInputs: this.#list(root.get("globalDependencies") ?? global.get("inputs")) ?? [],
      globalEnv: this.#list(root.get("globalEnv") ?? global.get("env")) ?? [],
      concurrency: concurrency === undefined ? undefined : String(concurrency),
    };
  }

  #parse(): Node | undefined {
    const errors: ParseError[] = [];
    let tree: Node | undefined;
    try {
      tree = parseTree(this.#source.text, errors, { allowTrailingComma: true });
    } catch (error) {
      if (error instanceof RangeError) this.#refuse({ offset: 0, length: 1 }, "it is nested too deeply");
      throw error;
    }
    const [first] = errors;
    if (!first) return tree;
    const words = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    return this.#refuse(first, `it is not JSON here: ${words.toLowerCase()}`);
  }

  #task(node: Node): TurboTask {
    const fields = this.#fields(node);
    const task: TurboTask = { at: this.#span(node.parent?.children?.[0] ?? node) };
    for (const name of LIST_FIELDS) {
      task[name] = name === "inputs" ? this.#inputs(fields.get(name)) : this.#list(fields.get(name));
    }
    for (const name of ["cache", "persistent", "extends"] as const) {
      const value = fields.get(name);
      if (value && value.type !== "boolean") this.#refuse(value, `${quote(name)} must be true or false`);
      task[name] = value?.value;
    }
    return task;
  }

  /** pkg hashes every input just before the task, and always covers dependencies' outputs. */
  #inputs(node: Node | undefined): string[] | undefined {
    if (node?.type !== "array") return this.#list(node);
    return (node.children ?? []).flatMap((item) => {
      if (item.type !== "object") return [this.#text(item)];
      const fields = this.#fields(item);
      if (fields.get("mode")?.value === "dependencyOutputs") return [];
      const defaults = fields.get("withDefaults")?.value === true ? [DEFAULT_INPUTS] : [];
      return [...defaults, ...(this.#list(fields.get("globs")) ?? [])];
    });
  }

  #fields(node: Node | undefined): Map<string, Node> {
    if (node && node.type !== "object") this.#refuse(node, "an object is needed here");
    const pairs = (node?.children ?? []).map((property) => property.children ?? []);
    return new Map(pairs.flatMap(([key, value]) => (key && value ? [[getNodeValue(key), value]] : [])));
  }

  #list(node: Node | undefined): string[] | undefined {
    if (node === undefined || node.type === "null") return undefined;
    if (node.type !== "array") this.#refuse(node, "a list of strings is needed here");
    return (node.children ?? []).map((item) => this.#text(item));
  }

  #text(node: Node): string {
    return node.type === "string" ? node.value : this.#refuse(node, "a string is needed here");
  }

  #span({ offset, length }: Pick<Node, "offset" | "length">): Span {
    return { source: this.#source, start: offset, end: offset + length };
  }

  #refuse(place: Pick<Node, "offset" | "length">, cause: string): never {
    throw new DiagnosticError({
      code: "turbo-config",
      message: `${path.basename(this.#source.path)} cannot be read`,
      at: this.#span(place),
      cause,
      hint: "correct it, or remove the file and describe the tasks under `[tasks]` in pkg.toml",
    });
  }
}
