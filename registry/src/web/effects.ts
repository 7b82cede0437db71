import { type JsonObject, listOf, objectOf, parseObject } from "../json.ts";
import type { VersionDocuments } from "../packages/record.ts";
import { type Content, type Html, html } from "./html.ts";
import { KNOWN_FORMAT, nameInId } from "./signatures.ts";

const MAX_EFFECTS = 50;
const UNKNOWN = "unknown";

/** Kinds of exported value that may hold functions of which the interface says nothing. */
const OPAQUE_KINDS = new Set<unknown>(["dynamic", "object"]);

/** No list is not the same as an empty one: nobody has looked. */
export function effectNames(effects: unknown): string[] {
  return Array.isArray(effects) ? effects.slice(0, MAX_EFFECTS).map(nameInId) : [UNKNOWN];
}

export function effectChips(names: readonly string[]): Content {
  if (names.length === 0) return html`<li>no effects</li>`;
  return names.map((name) =>
    name === UNKNOWN ? html`<li>unknown effects</li>` : html`<li class="effect">${name}</li>`,
  );
}

/** All that a version's exports say they can do. */
export function renderEffects(documents: VersionDocuments): Html {
  const compiled = parseObject(documents.interface);
  const chips = (names: readonly string[]): Html => html`<ul class="chips">${effectChips(names)}</ul>`;
  if (compiled?.formatVersion !== KNOWN_FORMAT) return chips([UNKNOWN]);
  const modules = Object.values(objectOf(compiled.entries)).map(objectOf);
  const names = [...new Set(modules.flatMap(effectsOfModule))].sort();
  return html`${chips(names.slice(0, MAX_EFFECTS))}
    <p class="muted">${names.length > MAX_EFFECTS && `And ${names.length - MAX_EFFECTS} more. `}Those of its exports, on the
      publisher's word. pkg works them out from the source when it installs.</p>`;
}

function effectsOfModule(module: JsonObject): string[] {
  const methods = Object.values(objectOf(module.types)).flatMap((type) => listOf(objectOf(type).methods));
  const types = [...listOf(module.exports), ...methods]
    .map(objectOf)
    .flatMap(({ type, overloads }) => [type, ...listOf(overloads)])
    .map(objectOf);
  const names = types.flatMap(({ kind, effects }) => {
    if (kind === "function") return effectNames(effects);
    return OPAQUE_KINDS.has(kind) ? [UNKNOWN] : [];
  });
  return module.open === true ? [...names, UNKNOWN] : names;
}
