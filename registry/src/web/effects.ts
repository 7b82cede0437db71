import { isObject, type JsonObject, listOf, objectOf, parseObject } from "@pkg/data";
import { isStdlibName } from "@pkg/manifest";
import { textOf } from "../json.ts";
import type { VersionDocuments } from "../packages/record.ts";
import { type Content, type Html, html } from "./html.ts";
import { KNOWN_FORMAT, nameInId } from "./signatures.ts";

const MAX_EFFECTS = 50;
const UNKNOWN = "unknown";

export function effectChips(names: readonly string[]): Content {
  if (names.length === 0) return html`<li>no effects</li>`;
  const chip = (name: string): Html =>
    name === UNKNOWN ? html`<li>unknown effects</li>` : html`<li class="effect">${name}</li>`;
  return [names.slice(0, MAX_EFFECTS).map(chip), names.length > MAX_EFFECTS && html`<li>and more</li>`];
}

/** For each function of a module, gives the effects that the compiler inferred, or else those that it declares. */
export function effectFinder({ inferred }: JsonObject): (exported: JsonObject) => string[] {
  const { bindings } = objectOf(inferred);
  // The table is empty where no export has an effect.
  if (isObject(bindings) && Object.keys(bindings).length === 0) return () => [];
  return ({ binding, name, type }) => {
    const own = objectOf(bindings)[textOf(binding) || textOf(name)];
    return namesIn(objectOf(isObject(own) ? own : type).effects);
  };
}

/** All that a version says it can do. */
export function renderEffects(name: string, documents: VersionDocuments): Html {
  const compiled = parseObject(documents.interface);
  const modules = compiled?.formatVersion === KNOWN_FORMAT ? Object.values(objectOf(compiled.entries)) : [{}];
  const names = new Set(modules.flatMap((module) => effectsOfModule(objectOf(module), isStdlibName(name))));
  const isClaim = names.size !== 1 || !names.has(UNKNOWN);
  return html`<ul class="chips">${effectChips([...names].sort())}</ul>
    ${isClaim && html`<p class="muted">On the publisher's word, which an install does not rely on.</p>`}`;
}

/** Only the standard library is described by its declarations alone. */
function effectsOfModule(module: JsonObject, isStdlib: boolean): string[] {
  const { onImport, bindings } = objectOf(module.inferred);
  if (isObject(bindings)) {
    return [onImport, ...Object.values(bindings).map((binding) => objectOf(binding).effects)].flatMap(
      namesIn,
    );
  }
  const methods = Object.values(objectOf(module.types)).flatMap((type) => listOf(objectOf(type).methods));
  const functions = [...listOf(module.exports), ...methods]
    .map(objectOf)
    .filter(({ kind }) => kind === "function");
  const declared = functions.flatMap(effectFinder(module));
  return isStdlib ? declared : [...declared, UNKNOWN];
}

/** No list is not the same as an empty one: nobody has looked. */
function namesIn(effects: unknown): string[] {
  return Array.isArray(effects) ? effects.slice(0, MAX_EFFECTS + 1).map(nameInId) : [UNKNOWN];
}
