// Whether a value of one type may stand where another is needed.
import { snakeCase } from "@pkg/compiler";
import {
  anyPart,
  type Field,
  type FunctionType,
  hasMethods,
  MAX_TYPE_SIZE,
  type OptionType,
  type RecordType,
  resolve,
  STRING,
  type Type,
  type Variable,
} from "./model.ts";
import { ALWAYS_WAITS, type Waiting } from "./waiting.ts";

/** `converted` means that the value has to be checked or reshaped while running. */
export type Fit = "same" | "converted" | "no";

/** Foreign types can nest without end; past this they are left to the check while running. */
const DEEPEST_SHAPE = 60;

function worse(first: Fit, second: Fit): Fit {
  return first === "no" || second === "same" ? first : second;
}

/** One comparison. It decides variables as it goes, and can take that back. */
export class Comparison {
  /** Each says that a function which waits as `from` does is stored in a place of type `to`. */
  readonly flows: { readonly from: Waiting; readonly to: Waiting }[] = [];
  private readonly decided: Variable[] = [];
  private shapes: Map<RecordType, Map<RecordType, Fit>> | undefined;
  private depth = 0;

  undo(decidedCount = 0, flowCount = 0): void {
    for (const variable of this.decided.splice(decidedCount)) variable.bound = undefined;
    this.flows.length = flowCount;
  }

  fit(source: Type, target: Type): Fit {
    if (this.depth > MAX_TYPE_SIZE) return "no";
    this.depth++;
    const fit = this.fitResolved(resolve(source), resolve(target));
    this.depth--;
    return fit;
  }

  private fitResolved(from: Type, to: Type): Fit {
    if (from === to) return "same";
    if (to.kind === "variable" && (from.kind !== "variable" || !from.isForeign)) return this.decide(to, from);
    if (to.kind === "dynamic") return "same";
    if (from.kind === "variable") return this.decide(from, to);
    if (from.kind === "unknown" || to.kind === "unknown") return "same";
    if (from.kind === "dynamic") {
      if (to.kind === "function") this.flows.push({ from: ALWAYS_WAITS, to: to.waiting });
      return "converted";
    }
    if (from.kind === "union") return this.fromUnion(from.members, to);
    if (to.kind === "option") return this.toOption(from, to);
    if (to.kind === "union") return this.toUnion(from, to.members);
    return this.fitConcrete(from, to);
  }

  private fitConcrete(from: Type, to: Type): Fit {
    switch (from.kind) {
      case "int":
        if (to.kind === "float") return "converted";
        return to.kind === "int" || to.kind === "number" ? "same" : "no";
      case "float":
      case "number":
        if (to.kind === "int" && from.kind === "number") return "converted";
        return to.kind === "float" || to.kind === "number" ? "same" : "no";
      case "list":
        return to.kind === "list" ? this.shared(from.element, to.element) : "no";
      case "map":
      case "dictionary": {
        if (to.kind !== "map" && to.kind !== "dictionary") return "no";
        const keys = this.shared(
          from.kind === "map" ? from.key : STRING,
          to.kind === "map" ? to.key : STRING,
        );
        return worse(
          worse(keys, this.shared(from.value, to.value)),
          from.kind === to.kind ? "same" : "converted",
        );
      }
      case "result":
        return to.kind === "result"
          ? worse(this.fit(from.value, to.value), this.fit(from.error, to.error))
          : "no";
      case "record":
        if (to.kind === "dictionary")
          return from.fields.map(({ type }) => this.fit(type, to.value)).reduce(worse, "same");
        return to.kind === "record" && (from.isShape || to.isShape) ? this.shape(from, to) : "no";
      case "function":
        return to.kind === "function" ? this.function(from, to) : "no";
      case "sum":
        return "no";
      default:
        return from.kind === to.kind ? "same" : "no";
    }
  }

  private decide(variable: Variable, type: Type): Fit {
    if (anyPart(type, (part) => part === variable)) return "no";
    variable.bound = type;
    this.decided.push(variable);
    return "same";
  }

  /** What a list or a map holds can be changed through either name, so an Int does not widen there. */
  private shared(from: Type, to: Type): Fit {
    const fit = this.fit(from, to);
    if (fit === "no") return fit;
    const source = resolve(from);
    const target = resolve(to);
    if (source.kind === "function" && target.kind === "function" && !source.waiting.fixed) {
      this.flows.push({ from: target.waiting, to: source.waiting });
    }
    const has = (type: Type, kind: string): boolean => anyPart(type, (part) => part.kind === kind);
    return fit === "converted" && has(source, "int") && has(target, "float") ? "no" : fit;
  }

  private attempt(from: Type, to: Type, accepted: Fit): boolean {
    const marks = [this.decided.length, this.flows.length] as const;
    if (this.fit(from, to) === accepted) return true;
    this.undo(...marks);
    return false;
  }

  private toUnion(from: Type, members: readonly Type[]): Fit {
    if (members.some((member) => this.attempt(from, member, "same"))) return "same";
    return members.some((member) => this.attempt(from, member, "converted")) ? "converted" : "no";
  }

  private fromUnion(members: readonly Type[], to: Type): Fit {
    const fits = members.map((member) => this.fit(member, to));
    if (fits.every((fit) => fit === "same")) return "same";
    return fits.every((fit) => fit === "no") ? "no" : "converted";
  }

  private toOption(from: Type, to: OptionType): Fit {
    if (from.kind !== "option") return to.absent ? this.fit(from, to.value) : "no";
    const isSameNone = to.absent === undefined || to.absent === (from.absent ?? "null");
    return worse(this.fit(from.value, to.value), isSameNone ? "same" : "converted");
  }

  private function(from: FunctionType, to: FunctionType): Fit {
    const extra = to.parameters.length - from.parameters.length;
    if (extra < 0 || (extra > 0 && !to.foreignEffects) || from.instantiate) return "no";
    const parametersFit = from.parameters.every(({ type, rest }, index) => {
      const given = to.parameters[index];
      return given !== undefined && given.rest === rest && this.fit(given.type, type) === "same";
    });
    if (!parametersFit || this.fit(from.result, to.result) !== "same") return "no";
    this.flows.push({ from: from.waiting, to: to.waiting });
    return "same";
  }

  private shape(from: RecordType, to: RecordType): Fit {
    this.shapes ??= new Map();
    const known = this.shapes.get(from) ?? new Map<RecordType, Fit>();
    this.shapes.set(from, known);
    let fit = known.get(to) ?? (this.depth > DEEPEST_SHAPE ? "converted" : undefined);
    if (fit !== undefined) return fit;
    // Assumed while it is worked out, so that a type which mentions itself ends.
    known.set(to, "same");
    fit = this.fields(from, to);
    known.set(to, fit);
    return fit;
  }

  private fields(from: RecordType, to: RecordType): Fit {
    const isOpaque = hasMethods(to);
    let fit: Fit = to.isShape ? "same" : "converted";
    let hasCommonField = to.fields.length === 0;
    for (const { name, type } of to.fields) {
      const given = fieldSpelled(from, name);
      if (given === undefined && resolve(type).kind !== "option") return "no";
      hasCommonField ||= given !== undefined;
      // Generics and overloads are not all in the interface, so between two classes the names must do.
      if (given === undefined || (isOpaque && from.isShape)) continue;
      fit = worse(worse(fit, this.fit(given.type, type)), given.name === name ? "same" : "converted");
    }
    return !hasCommonField || (isOpaque && fit === "converted") ? "no" : fit;
  }
}

function fieldSpelled(record: RecordType, name: string): Field | undefined {
  const exact = record.fields.find((field) => field.name === name);
  if (exact) return exact;
  const wanted = snakeCase(name);
  return record.fields.find((field) => snakeCase(field.name) === wanted);
}

/** How the value would fit, with nothing decided by asking. */
export function wouldFit(from: Type, to: Type): Fit {
  const comparison = new Comparison();
  const fit = comparison.fit(from, to);
  comparison.undo();
  return fit;
}
