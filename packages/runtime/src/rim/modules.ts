// What a compiled module imports from other languages, and what it shows them.
import { commonJsDefault, exporterOf, getMember } from "../dynamic.ts";
import { Failure } from "../failure.ts";
import type { TypedFunction } from "../typed-call.ts";
import type { Fields } from "../values.ts";
import { boundMember, inward, outward, unbox } from "./crossing.ts";
import { force, withinSteps } from "./machine.ts";
import { after, type Site, type Term } from "./values.ts";
import { atOnce } from "./waiting.ts";

/** Spent at most on each exported value while its module loads. */
const STEPS_AT_LOAD = 2_000_000;

export interface Import {
  readonly path: readonly string[];
  readonly commonjs?: boolean;
  /** Nothing declares it, so it may be missing. */
  readonly unlisted?: boolean;
  readonly type?: TypedFunction;
}

export function imported(site: Site, namespace: Fields, { path, commonjs, unlisted, type }: Import): Term {
  return after(site, [], () => {
    const [first = "", ...rest] = path;
    const owner = commonjs || unlisted ? exporterOf(namespace, first) : namespace;
    const read = owner === namespace ? getMember : boundMember;
    const exported = commonjs && first === "default" ? commonJsDefault(namespace) : read(owner, first);
    const value = rest.reduce(boundMember, exported);
    const name = type?.name ?? path.join(".");
    if (value === undefined && unlisted) throw new Failure("value-mismatch", `the import has no \`${name}\``);
    return inward(value, name, type);
  });
}

function crossed(term: Term): unknown {
  return atOnce(() => unbox(force(outward(term))));
}

/**
 * An ES export cannot be lazy. So that a value which fails or never ends harms only those who use it,
 * it is then stood in for by an object that throws when it is touched.
 */
export function exportedValue(term: Term, name: string): unknown {
  try {
    return withinSteps(STEPS_AT_LOAD, () => crossed(term));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const refuse = (): never => {
      throw new Failure("value-mismatch", `\`${name}\` had no value when its module was loaded: ${reason}`, {
        hint: "export it from a nested module, where it is worked out only when it is read",
        cause,
      });
    };
    // Node prints a proxy's target without touching the proxy.
    const target = { [Symbol.for("nodejs.util.inspect.custom")]: refuse };
    return new Proxy(target, new Proxy({}, { get: () => refuse }));
  }
}

/** `values` are worked out when they are first read; `rest` are functions and further modules. */
export function exportedModule(values: Readonly<Record<string, Term>>, rest: Fields): Fields {
  for (const [name, term] of Object.entries(values)) {
    let known: { readonly value: unknown } | undefined;
    const get = (): unknown => {
      known ??= { value: crossed(term) };
      return known.value;
    };
    Object.defineProperty(rest, name, { get, enumerable: true });
  }
  return rest;
}
