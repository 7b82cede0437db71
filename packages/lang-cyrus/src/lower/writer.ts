import { js, type LowerContext, NameTable } from "@pkg/compiler";
import type * as ES from "estree";
import type { Global, Local, Program, Route, Routine, RuntimeEntry } from "../ir.ts";

const FORMS = "$forms";
const SUPPORT_NAMES: Readonly<Record<RuntimeEntry, string>> = {
  cyrus: "$cyrus",
  "cyrus-foreign": "$foreign",
  "cyrus-libc": "$libc",
};

/** The names of one compiled module, and what its code turns out to need at the top. */
export class Writer {
  readonly program: Program;
  /** Of the function being lowered. */
  temporaries = new Set<Local>();
  copiedFrom: Routine["copiedFrom"];
  readonly #context: LowerContext;
  readonly #table = new NameTable(["Math", "undefined", "NaN", "Infinity"]);
  readonly #names = new Map<object, string>();
  readonly #counts = new Map<string, number>();
  readonly #entries = new Set<RuntimeEntry>();
  readonly #texts = new Map<string, string>();

  constructor(program: Program, context: LowerContext) {
    this.program = program;
    this.#context = context;
  }

  /** Each name is used once in the module, so that a deferred statement means the same wherever it is written. */
  nameOf(named: Local | Global | Routine): string {
    const known = this.#names.get(named) ?? this.claim(named.name);
    this.#names.set(named, known);
    return known;
  }

  claim(wanted: string): string {
    const count = this.#counts.get(wanted) ?? 0;
    this.#counts.set(wanted, count + 1);
    return this.#table.claim(count === 0 ? wanted : `${wanted}$${count}`);
  }

  support(name: string, entry: RuntimeEntry = "cyrus"): ES.Expression {
    this.#entries.add(entry);
    return js.member(js.id(SUPPORT_NAMES[entry]), name);
  }

  module({ request, via }: Route): ES.Expression {
    return via.reduce<ES.Expression>(js.member, js.id(`$module${this.program.requests.indexOf(request)}`));
  }

  form(index: number): ES.Expression {
    return js.index(js.id(FORMS), js.literal(index));
  }

  text(bytes: string): ES.Expression {
    const name = this.#texts.get(bytes) ?? `$text${this.#texts.size}`;
    this.#texts.set(bytes, name);
    return js.id(name);
  }

  locate<Node extends ES.Node>(node: Node, at: number | undefined): Node {
    return at === undefined ? node : js.locate(node, this.program.source, at);
  }

  /** Call it last. */
  prologue(): ES.Program["body"] {
    const { forms, requests } = this.program;
    const constants = Array.from(this.#texts, ([bytes, name]) =>
      js.declare("const", name, js.call(this.support("textOf"), [js.literal(bytes), js.literal(true)])),
    );
    if (forms.length > 0)
      constants.push(js.declare("const", FORMS, js.call(this.support("linkForms"), [js.json(forms)])));
    return [
      ...[...this.#entries]
        .sort()
        .map((entry) => js.importNamespace(SUPPORT_NAMES[entry], this.#context.runtime(entry))),
      ...requests.map((request, index) =>
        js.importNamespace(`$module${index}`, this.#context.specifierOf(request) ?? ""),
      ),
      ...constants,
    ];
  }
}
