// The effects that the compiler finds in a package's code, beyond those that its signatures carry.
import type { Export, ModuleInterface, Type, ValueEffects } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { MAX_TYPE_DEPTH } from "./comparison.ts";
import { memberText } from "./definitions.ts";
import { compareEffects } from "./effects.ts";
import { byName, type Finding, type NamedFindings, pairUp, within } from "./findings.ts";

type Value = Export & { readonly kind: "function" | "value" };

const NONE: ValueEffects = { effects: [] };

export function compareInferred(before: ModuleInterface, after: ModuleInterface): NamedFindings {
  if (!before.inferred) return [];
  // Without them on the new side, the entry has become JavaScript or was built before they were inferred.
  if (!after.inferred && after.language === before.language) return [];
  const onImport = within("on import", compareEffects(before.inferred.onImport, after.inferred?.onImport));
  if (!after.inferred) return [[undefined, onImport]];
  const exports = pairUp(valuesOf(before), valuesOf(after), byName).flatMap(
    ([name, old, current]): NamedFindings => {
      if (!old || !current) return [];
      return [[name, compareValues(old.type, effectsOf(before, old), effectsOf(after, current), 0)]];
    },
  );
  return [[undefined, onImport], ...exports];
}

/** For an export that is new, which breaks no importer but may meet a consumer's policy. */
export function effectsText(module: ModuleInterface, exports: readonly Export[]): string | undefined {
  const names = exports.filter(isValue).flatMap((each) => effectsOf(module, each).effects);
  return names.length > 0 ? [...new Set(names)].map(quote).join(", ") : undefined;
}

function isValue(declared: Export): declared is Value {
  return declared.kind === "function" || declared.kind === "value";
}

function valuesOf({ exports }: ModuleInterface): Value[] {
  return exports.filter(isValue);
}

function effectsOf({ inferred }: ModuleInterface, declared: Value): ValueEffects {
  return (
    ownValue(inferred?.bindings, (declared.kind === "function" && declared.binding) || declared.name) ?? NONE
  );
}

function ownValue(table: ValueEffects["members"], key: string): ValueEffects | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** Of a namespace, only the members that it had before count. */
function compareValues(type: Type, before: ValueEffects, after: ValueEffects, depth: number): Finding[] {
  if (type.kind !== "object" || !after.members || depth > MAX_TYPE_DEPTH)
    return compareEffects(before.effects, after.effects);
  return type.fields.flatMap((field) => {
    const member = ({ effects, members }: ValueEffects): ValueEffects =>
      ownValue(members, field.name) ?? { effects };
    return within(memberText(field), compareValues(field.type, member(before), member(after), depth + 1));
  });
}
