// Rim has no types, but an interface must tell functions from values, and importers gain from knowing more.
// So a term is evaluated roughly: with unknown arguments, both branches of each choice, and little patience.
import type { Type } from "@pkg/compiler";
import type { OperatorName } from "@pkg/runtime/rim";
import { BUILT_INS } from "../check/built-in.ts";
import type { Binding, Data, Imported, Term } from "../ir.ts";

export type Lazy = () => Guess;

export type Guess =
  | { readonly kind: "unknown" | "number" | "bool" | "string" | "unit" | "list" }
  | { readonly kind: "product"; readonly fields: ReadonlyMap<string, Lazy> }
  | { readonly kind: "effect"; readonly result: Guess }
  | { readonly kind: "function"; readonly parameter: string; apply(argument: Lazy): Guess };

const UNKNOWN: Guess = { kind: "unknown" };
export const ANYTHING: Lazy = () => UNKNOWN;

const STEPS_PER_EXPORT = 2_000;
const MAX_DEPTH = 120;
const MAX_PARAMETERS = 255;

interface Environment {
  readonly values: ReadonlyMap<Binding, Lazy>;
  readonly outer: Environment | undefined;
}

type Arguments = readonly [Lazy, Lazy, Lazy, ...Lazy[]];

function curried(
  parameters: readonly string[],
  result: (args: Arguments) => Guess,
  held: Lazy[] = [],
): Guess {
  if (parameters.length > MAX_PARAMETERS) return UNKNOWN;
  const parameter = parameters[held.length];
  if (parameter === undefined) return result(held as unknown as Arguments);
  return {
    kind: "function",
    parameter,
    apply: (argument) => curried(parameters, result, [...held, argument]),
  };
}

function join(first: Guess, second: Guess): Guess {
  if (first.kind === "effect" && second.kind === "effect") {
    return { kind: "effect", result: join(first.result, second.result) };
  }
  if (first.kind === "function" && second.kind === "function") {
    return { ...first, apply: (argument) => join(first.apply(argument), second.apply(argument)) };
  }
  if (first.kind === "product" && second.kind === "product") {
    const shared = [...first.fields].flatMap(([name, own]) => {
      const other = second.fields.get(name);
      return other ? [[name, () => join(own(), other())] as const] : [];
    });
    return shared.length > 0 ? { kind: "product", fields: new Map(shared) } : UNKNOWN;
  }
  return first.kind === second.kind ? first : UNKNOWN;
}

/** Guesses about one export. Nothing is shared between two, so that neither depends on the other's order. */
export class Guesser {
  readonly #top = new Map<Binding, Lazy>();
  #steps = STEPS_PER_EXPORT;
  #depth = 0;

  of(binding: Binding, environment?: Environment): Guess {
    for (let scope = environment; scope; scope = scope.outer) {
      const local = scope.values.get(binding);
      if (local) return local();
    }
    const lazy = this.#top.get(binding) ?? this.#delay(binding.term, undefined);
    this.#top.set(binding, lazy);
    return lazy();
  }

  #delay(term: Term | undefined, environment: Environment | undefined): Lazy {
    let known: Guess | undefined;
    return () => {
      known ??= term ? this.#bounded(() => this.#evaluate(term, environment)) : UNKNOWN;
      return known;
    };
  }

  #bounded(guess: () => Guess): Guess {
    if (this.#steps-- <= 0 || this.#depth >= MAX_DEPTH) return UNKNOWN;
    this.#depth++;
    const result = guess();
    this.#depth--;
    return result;
  }

  #apply(callee: Guess, argument: Lazy): Guess {
    return callee.kind === "function" ? this.#bounded(() => callee.apply(argument)) : UNKNOWN;
  }

  #evaluate(term: Term, environment: Environment | undefined): Guess {
    switch (term.kind) {
      case "literal":
        return { kind: typeof term.value === "number" ? "number" : "string" };
      case "reference":
        return this.of(term.binding, environment);
      case "call":
        return term.args.reduce(
          (callee, argument) => this.#apply(callee, this.#delay(argument, environment)),
          this.#delay(term.callee, environment)(),
        );
      case "lambda":
        return curried(
          term.parameters.map(({ name }) => name),
          (args) => {
            const values = new Map(term.parameters.map((each, index) => [each, args[index] ?? ANYTHING]));
            const inner = { values, outer: environment };
            for (const each of term.bindings) values.set(each, this.#delay(each.term, inner));
            return this.#delay(term.body, inner)();
          },
        );
      case "operator":
        return this.#operator(term.name);
      case "builtIn": {
        if (term.path === "number.add") return this.#operator("add");
        const { parameters, gives, isEffect } = BUILT_INS[term.path];
        if (term.path === "bool.match") return curried(parameters, ([no, yes]) => join(no(), yes()));
        return curried(parameters, () =>
          isEffect ? { kind: "effect", result: { kind: gives } } : { kind: gives },
        );
      }
      case "native":
      case "foreign":
        return ofImport(term);
      default:
        return this.#data(term);
    }
  }

  #operator(name: OperatorName): Guess {
    const binary = (result: (args: Arguments) => Guess): Guess => curried(["a", "b"], result);
    const compose = (outer: Lazy, inner: Lazy): Guess =>
      curried(["input"], ([input]) => this.#apply(outer(), () => this.#apply(inner(), input)));
    switch (name) {
      case "apply":
        return binary(([callee, argument]) => this.#apply(callee(), argument));
      case "pipe":
        return binary(([argument, callee]) => this.#apply(callee(), argument));
      case "compose":
        return binary(([outer, inner]) => compose(outer, inner));
      case "andThen":
        return binary(([inner, outer]) => compose(outer, inner));
      case "append":
      case "pair":
        return binary(() => ({ kind: "list" }));
      case "and":
      case "or":
        return binary(([left, right]) => join(left(), right()));
      case "if":
        return curried(["condition", "a", "b"], ([, then, otherwise]) => join(then(), otherwise()));
      case "add":
        return binary(([left, right]) => sumOf(right(), left));
      default:
        return binary(() => ({ kind: "number" }));
    }
  }

  #data(data: Data): Guess {
    switch (data.kind) {
      case "product":
        return curried(data.fields, (args) => ({
          kind: "product",
          fields: new Map(data.fields.map((name, index) => [name, args[index] ?? ANYTHING])),
        }));
      case "field":
        return curried(["record"], ([record]) => {
          const owner = record();
          return (owner.kind === "product" && owner.fields.get(data.name)?.()) || UNKNOWN;
        });
      case "variant":
        return data.form === "enum" ? UNKNOWN : curried(["value"], ANYTHING);
      case "matcher":
        return curried([...data.cases, "value"], (args) => {
          const arms = args
            .slice(0, -1)
            .map((arm) => (data.form === "enum" ? arm() : this.#apply(arm(), ANYTHING)));
          return arms.length === 0 ? UNKNOWN : arms.reduce(join);
        });
    }
  }
}

/** `+` joins text too. */
function sumOf(right: Guess, delayedLeft: Lazy): Guess {
  if (right.kind === "string") return right;
  const left = delayedLeft();
  return left.kind === "string" || (left.kind === "number" && right.kind === "number") ? left : UNKNOWN;
}

function ofImport({ type }: Imported): Guess {
  if (type.kind !== "function") return ofType(type);
  const needed = type.parameters.filter(
    (each) => !each.optional && !each.rest && each.type.kind !== "descriptor",
  );
  const result = ofType(type.result);
  const isAction = needed.length === 0 || result.kind === "unit";
  return curried(
    needed.map(({ name }) => name),
    () => (isAction ? { kind: "effect", result } : result),
  );
}

function ofType({ kind }: Type): Guess {
  if (kind === "int" || kind === "float") return { kind: "number" };
  const isShared =
    kind === "number" || kind === "bool" || kind === "string" || kind === "unit" || kind === "list";
  return isShared ? { kind } : UNKNOWN;
}
