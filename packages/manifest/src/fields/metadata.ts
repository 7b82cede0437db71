import { isTable } from "../syntax/document.ts";
import type { Field } from "./field.ts";
import { METADATA_KEYS } from "./keys.ts";

type Check = (field: Field) => unknown;

const text: Check = (field) => field.string();
const list: Check = (field) => field.strings();
const textOrTable: Check = (field) => isTable(field.value) || field.string();

const CHECKS: Readonly<Record<keyof typeof METADATA_KEYS, Check>> = {
  description: text,
  keywords: list,
  license: text,
  author: textOrTable,
  contributors: (field) => field.items().map(textOrTable),
  homepage: text,
  repository: textOrTable,
  bugs: textOrTable,
  funding: (field) => Array.isArray(field.value) || textOrTable(field),
  engines: (field) => field.children().map(text),
  os: list,
  cpu: list,
  libc: list,
  "side-effects": (field) => Array.isArray(field.value) || field.boolean(),
  "publish-config": (field) => field.isTable(),
};

/** Takes `[package]` and the top level of package.json. The latter is not checked, as npm does not. */
export function readMetadata(toml: Field | undefined, json: Field | undefined): Record<string, unknown> {
  const metadata: Record<string, unknown> = {};
  for (const key of Object.keys(METADATA_KEYS) as (keyof typeof METADATA_KEYS)[]) {
    const field = toml?.get(key);
    if (field?.present) CHECKS[key](field);
    const value = field?.value ?? json?.get(METADATA_KEYS[key]).value;
    if (value !== undefined) metadata[METADATA_KEYS[key]] = value;
  }
  return metadata;
}
