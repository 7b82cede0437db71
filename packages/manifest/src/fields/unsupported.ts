import type { Diagnostic } from "@pkg/diagnostics";
import { isTable } from "../syntax/document.ts";
import {
  asksForMore,
  IGNORE_SCRIPTS,
  INJECTION_ADVICE,
  UNSUPPORTED_SETTINGS,
  type UnsupportedSetting,
} from "../unsupported.ts";
import type { Field } from "./field.ts";
import type { Roots } from "./members.ts";

const IN_NPMRC = {
  cause: "registries are read from .npmrc and from pkg's own `registries` table",
  hint: "name it in .npmrc too, as `registry=URL` or `@scope:registry=URL`",
} as const;

const SETTINGS: readonly UnsupportedSetting[] = [
  ...UNSUPPORTED_SETTINGS,
  { key: "registry", ...IN_NPMRC },
  { key: "registries", ...IN_NPMRC },
  IGNORE_SCRIPTS,
];

/** Warnings that concern an install alone, so other commands do not repeat them. */
export function findUnsupported({ json, pnpm }: Roots): Diagnostic[] {
  const tables = [pnpm, json?.get("pnpm")].filter((table): table is Field => table?.present === true);
  const settings = tables.flatMap((table) =>
    SETTINGS.filter((setting) => asksForMore(table.get(setting.key).value, setting)).map((setting) =>
      warning(table.get(setting.key), setting),
    ),
  );
  const meta = json?.get("dependenciesMeta");
  const injected = (isTable(meta?.value) ? meta.children() : [])
    .map((dependency) => dependency.get("injected"))
    .find(({ value }) => value === true);
  return injected ? [...settings, warning(injected, INJECTION_ADVICE)] : settings;
}

function warning(field: Field, { cause, hint }: Pick<UnsupportedSetting, "cause" | "hint">): Diagnostic {
  const message = `pkg does not apply ${field.label}`;
  return { code: "manifest-unsupported", severity: "warning", message, at: field.keyAt, cause, hint };
}
