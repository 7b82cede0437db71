import { compareEffects } from "../effects.ts";
import {
  ADDED,
  breaking,
  type Finding,
  type NamedFindings,
  pairUp,
  pairValues,
  REMOVED,
} from "../findings.ts";

/** The part of Rim's `native` that is read here. Paths are names joined by periods. */
interface RimNative {
  readonly version: number;
  readonly modules: readonly string[];
  readonly values: Readonly<Record<string, RimValue>>;
}

interface RimValue {
  readonly type: { readonly kind: string };
  readonly effects?: readonly string[];
}

const KNOWN_VERSION = 1;

/** To other languages a module and a product are both objects, and a plain value has no effects. */
export function compareRim(beforeNative: unknown, afterNative: unknown): NamedFindings | undefined {
  const [before, after] = [beforeNative as RimNative, afterNative as RimNative];
  if (before.version !== KNOWN_VERSION || after.version !== KNOWN_VERSION) return undefined;
  const modules = pairUp(before.modules, after.modules, (path) => path).flatMap(([path, old, current]) =>
    old !== undefined && current === undefined ? [at(path, [breaking("is no longer a module")])] : [],
  );
  const values = pairValues(before.values, after.values).map(([path, old, current]) => {
    if (!old || !current) return at(path, [old ? REMOVED : ADDED]);
    return at(path, current.type.kind === "function" ? [] : compareEffects(old.effects, current.effects));
  });
  return [...modules, ...values];
}

/** What is inside a module is reported under the outermost one, as it is for other languages. */
function at(path: string, findings: readonly Finding[]): NamedFindings[number] {
  const [name, ...inner] = path.split(".");
  if (inner.length === 0) return [name, findings];
  // The shared model shows an addition to a module already.
  const rest = findings.filter(({ kind }) => kind !== "added");
  return [name, rest.map(({ verdict, reason }) => ({ verdict, reason: `\`${inner.join(".")}\` ${reason}` }))];
}
