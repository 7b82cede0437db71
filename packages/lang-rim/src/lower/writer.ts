import { describeFunction, type ImportRequest, js, type LowerContext, mark, NameTable } from "@pkg/compiler";
import type { Span } from "@pkg/diagnostics";
import type * as ES from "estree";
import { NATIVE_EXPORT } from "../interface/native.ts";
import type { Binding, Call, Imported, Lambda, Term } from "../ir.ts";

const RUNTIME = "$";
const SITES = "$at";
const ARITHMETIC = ["add", "sub", "mul", "div", "mod"];

/** V8's parser overflows its stack on a few hundred, as in a long run of `bind effect \x = …`. */
const MAX_NESTED_FUNCTIONS = 30;

/** Writes terms. Only the bindings that something mentions are declared, and only their imports are made. */
export class Writer {
  readonly #context: LowerContext;
  readonly #table = new NameTable(["NaN", "Infinity", "undefined"]);
  readonly #counts = new Map<string, number>();
  readonly #names = new Map<Binding, string>();
  readonly #namespaces = new Map<string, string>();
  readonly #sites: ES.Expression[] = [];
  readonly #liftedFunctions: ES.Statement[] = [];
  /** What the code written so far uses and does not declare. */
  #free = new Set<Binding>();
  #nesting = 0;

  constructor(context: LowerContext) {
    this.#context = context;
  }

  /** The imports and the table of places. Ask for it last. */
  header(): ES.Program["body"] {
    return [
      js.importNamespace(RUNTIME, this.#context.runtime("rim")),
      ...Array.from(this.#namespaces, ([specifier, name]) => js.importNamespace(name, specifier)),
      js.declare("const", SITES, js.array(this.#sites)),
      ...this.#liftedFunctions,
    ];
  }

  support(name: string, args: ES.Expression[]): ES.Expression {
    const call = js.call(js.member(js.id(RUNTIME), name), args);
    // Terms are lazy, so nothing else that is written at the top of a module runs as it loads.
    return this.#nesting > 0 || name === "exportedValue" ? call : mark(call, { onlyBuilds: true });
  }

  /** A function that the source map leads to that place, for the run-time support to throw from. */
  site({ source, start }: Span): ES.Expression {
    const action = js.locate(js.call(js.id("f"), []), source, start);
    return js.index(js.id(SITES), js.literal(this.#sites.push(js.arrow([js.id("f")], action)) - 1));
  }

  mention(binding: Binding): ES.Expression {
    const { term } = binding;
    const isInline = term?.kind === "builtIn" || term?.kind === "native";
    return isInline ? this.term(term) : js.id(this.#nameOf(binding));
  }

  /** Call it after writing all that can mention them. */
  declarations(bindings: readonly Binding[]): ES.Statement[] {
    const written: ES.Statement[] = [];
    for (const binding of bindings.toReversed()) {
      const name = this.#names.get(binding);
      if (name !== undefined && binding.term)
        written.push(js.declare("const", name, this.term(binding.term)));
    }
    return written.reverse();
  }

  term(term: Term): ES.Expression {
    switch (term.kind) {
      case "literal":
        return js.literal(term.value);
      case "reference":
        return this.mention(term.binding);
      case "builtIn":
        return js.member(js.member(js.id(RUNTIME), "builtIn"), term.path);
      case "operator":
        return js.member(js.member(js.id(RUNTIME), "operators"), term.name);
      case "call":
        return this.#call(term);
      case "lambda":
        return this.#nesting < MAX_NESTED_FUNCTIONS ? this.#lambda(term) : this.#lifted(term);
      case "product":
        return this.support("product", [term.name, term.fields].map(js.json));
      case "field":
        return this.support("field", [js.literal(term.name)]);
      case "variant":
        return this.support("variant", [term.form, term.tag].map(js.json));
      case "matcher":
        return this.support("matcher", [term.form, term.name, term.cases].map(js.json));
      default:
        return this.#imported(term);
    }
  }

  #lambda({ parameters, bindings, body }: Lambda): ES.Expression {
    const elements = parameters.map((parameter) => js.id(this.#nameOf(parameter)));
    this.#nesting++;
    const result = this.term(body);
    const locals = this.declarations(bindings);
    this.#nesting--;
    for (const own of [...parameters, ...bindings]) this.#free.delete(own);
    const block = locals.length === 0 ? result : [...locals, js.returns(result)];
    const code = js.arrow([{ type: "ArrayPattern", elements }], block);
    return this.support("lambda", [js.literal(elements.length), code]);
  }

  /** Moves a function to the top of the module, where it is given the variables that it uses. */
  #lifted(lambda: Lambda): ES.Expression {
    const [nesting, outerFree] = [this.#nesting, this.#free];
    [this.#nesting, this.#free] = [0, new Set()];
    const written = this.#lambda(lambda);
    const free = [...this.#free];
    [this.#nesting, this.#free] = [nesting, outerFree];
    const variables = free.map((binding) => js.id(this.#nameOf(binding)));
    const name = `$lifted${this.#liftedFunctions.length}`;
    this.#liftedFunctions.push(js.functionDeclaration(name, variables, [js.returns(written)]));
    return js.call(js.id(name), variables);
  }

  #call({ callee, args, at }: Call): ES.Expression {
    const isArithmetic = callee.kind === "operator" && ARITHMETIC.includes(callee.name) && args.length === 2;
    const written = [this.site(at), this.term(callee), js.array(args.map((argument) => this.term(argument)))];
    return this.support(isArithmetic ? "calculate" : "call", written);
  }

  #imported(term: Imported): ES.Expression {
    const namespace = this.#namespaceOf(term.request);
    if (term.kind === "native") return js.member(js.member(namespace, NATIVE_EXPORT), term.key);
    const { path, from, callee, isListed, at } = term;
    const type = callee && describeFunction(callee, from.types);
    const description = {
      path,
      commonjs: from.commonjs || undefined,
      unlisted: !isListed || undefined,
      type,
    };
    const imported = this.support("imported", [this.site(at), namespace, js.json(description)]);
    return mark(imported, { standsFor: [path.reduce<ES.Expression>(js.member, namespace)] });
  }

  #namespaceOf(request: ImportRequest): ES.Expression {
    const specifier = this.#context.specifierOf(request) ?? request.target;
    const name = this.#namespaces.get(specifier) ?? `$${this.#namespaces.size + 1}`;
    this.#namespaces.set(specifier, name);
    return js.id(name);
  }

  #nameOf(binding: Binding): string {
    this.#free.add(binding);
    const known = this.#names.get(binding);
    if (known !== undefined) return known;
    // Counted here, since a program may use one name thousands of times.
    const count = (this.#counts.get(binding.name) ?? 0) + 1;
    this.#counts.set(binding.name, count);
    const name = this.#table.claim(count === 1 ? binding.name : `${binding.name}_${count}`);
    this.#names.set(binding, name);
    return name;
  }
}
