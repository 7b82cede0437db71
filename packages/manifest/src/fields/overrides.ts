import { quote } from "@pkg/diagnostics";
import { lookUpCatalog } from "../catalogs.ts";
import type { Manifest, Override, ParentSelector } from "../model.ts";
import { parseSelector } from "../names.ts";
import { isTable } from "../syntax/document.ts";
import type { Field } from "./field.ts";
import { hasPackageKey } from "./identity.ts";

type Context = Pick<Manifest, "dependencies" | "catalogs">;

/** The `>` of `a>b`, but not that of a range such as `a@>1` or `a@^1 || >2`. */
const PARENT_SEPARATOR = /(?<![ |@])>| > (?=[@a-z])/i;
/** One step of Yarn's `a/**` + `/@scope/b`. */
const YARN_STEP = /(?:@[^/]+\/)?[^/]+/g;

/** Reads the spellings of npm, pnpm and Yarn alike. Of two for the same selector, the later one wins. */
export function readOverrides(tables: readonly Field[], context: Context): Override[] {
  const bySelector = new Map<string, Override>();
  for (const override of tables.flatMap((table) => readTable(table, [], context))) {
    bySelector.set(JSON.stringify([override.parents, override.target]), override);
  }
  return [...bySelector.values()];
}

function readTable(table: Field, outer: readonly ParentSelector[], context: Context): Override[] {
  return table.children().flatMap((field) => {
    // Some projects keep a comment under this key.
    if (field.key === "//") return [];
    const chain = field.key === "." ? outer : [...outer, ...parseChain(field.key)];
    const last = chain.at(-1);
    if (!hasPackageKey(field, last?.name) || last === undefined) return [];
    if (!chain.every(({ name }) => hasPackageKey(field, name))) return [];
    if (isTable(field.value)) return readTable(field, chain, context);
    const spec = readReplacement(field, last.name, context);
    const target = { name: last.name, range: last.range };
    return spec === undefined ? [] : [{ target, parents: chain.slice(0, -1), spec, at: field.at }];
  });
}

function parseChain(key: string): ParentSelector[] {
  const steps = key.split(PARENT_SEPARATOR).flatMap((part) => part.trim().match(YARN_STEP) ?? [part]);
  return steps.flatMap((step, index) => {
    if (step === "**") return [];
    const { name, range } = parseSelector(step);
    const direct = index + 1 < steps.length && steps[index + 1] !== "**";
    return [{ name, range: range?.replace(/^npm:/, ""), direct }];
  });
}

function readReplacement(field: Field, name: string, context: Context): string | undefined {
  let spec = field.string()?.trim();
  if (spec === undefined) return undefined;
  if (spec.startsWith("$")) {
    const referenced = spec.slice(1);
    spec = context.dependencies.find((dependency) => dependency.name === referenced)?.spec;
    if (spec === undefined) {
      const problem = `refers to ${quote(referenced)}, which is not a dependency of this package`;
      return field.wrongValue(problem, "add that dependency, or write a range here");
    }
  }
  const found = lookUpCatalog(context.catalogs, { name, spec: spec || "*", at: field.at });
  return typeof found === "string" ? found : field.error(found);
}
