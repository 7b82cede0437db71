import { quote } from "@pkg/diagnostics";
import { BUILT_IN_EFFECTS, builtInsMeant, DECLARED_PREFIX, isEffectName } from "../effects.ts";
import type { NamedEffect } from "../model.ts";
import type { Field } from "./field.ts";

export function readEffects(list: Field): NamedEffect[] {
  return list.items().flatMap((item) => {
    const text = item.string();
    return text === undefined ? [] : (readEffect(item, text) ?? []);
  });
}

function readEffect(item: Field, text: string): NamedEffect | undefined {
  const marked = text.startsWith(DECLARED_PREFIX);
  const name = marked ? text.slice(DECLARED_PREFIX.length) : text;
  const meant = marked || BUILT_IN_EFFECTS.includes(name) ? [] : builtInsMeant(name);
  if (meant.length === 0 && isEffectName(name)) return { name, marked, at: item.at };
  const suggestion =
    meant.length > 0
      ? `did you mean ${meant.map(quote).join(" and ")}?`
      : `the effects are ${BUILT_IN_EFFECTS.join(", ")}, and those that Corvid code declares`;
  const otherwise = isEffectName(name)
    ? ` For one that Corvid code declares, write "${DECLARED_PREFIX}${name}"`
    : "";
  return item.wrongValue("is not the name of a built-in effect", suggestion + otherwise);
}
