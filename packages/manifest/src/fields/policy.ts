import { didYouMean, nearest, quote } from "@pkg/diagnostics";
import type { Policy, PolicyException, Selector } from "../model.ts";
import { isTable } from "../syntax/document.ts";
import { readEffects } from "./effect-names.ts";
import type { Field } from "./field.ts";
import { readSelector, readSelectors } from "./selectors.ts";

const RULE_KEYS = ["deny-effects", "require-signatures"];
const KEYS = [...RULE_KEYS, "allow"];
const RULE_KEY_IN_ANY_SPELLING = /^(deny[-_]?effects|require[-_]?signatures)$/i;
const STARTS_A_RANGE = /^([~^<>=\s]*v?\d|\*$)/;
/** Deep enough for `pkg.install.policy.deny-effects`. */
const STRAY_RULE_DEPTH = 4;

const NO_POLICY: Policy = { denyEffects: [], allow: [], requireSignatures: [], at: undefined };

/**
 * A rule that looks enforced and is not would be worse than none, so every slip here is an error.
 * `tables` are the places that may hold the policy, and `documents` the whole files.
 */
export function readPolicy(tables: readonly Field[], documents: readonly Field[]): Policy {
  const [policy, second] = tables.filter((table) => table.present);
  for (const document of documents) refuseStrayRules(document, tables, STRAY_RULE_DEPTH);
  second?.error({
    code: "policy-misplaced",
    message: "both manifests of this folder have a policy",
    at: second.keyAt,
    cause: "only one of them could be enforced",
    hint: "merge this one into [policy] in the TOML manifest",
  });
  if (!policy?.isTable()) return NO_POLICY;
  for (const field of policy.children()) if (!KEYS.includes(field.key)) refuseUnknownKey(field);
  return {
    denyEffects: readEffects(policy.get("deny-effects")),
    allow: policy.get("allow").children().flatMap(readException),
    requireSignatures: readSignatureRule(policy.get("require-signatures")),
    at: policy.children().length > 0 ? policy.keyAt : undefined,
  };
}

function refuseUnknownKey(field: Field): void {
  field.error({
    code: "manifest-unknown-key",
    message: `unknown key ${field.label}`,
    at: field.keyAt,
    cause: "going on could install packages that it was meant to forbid",
    hint: didYouMean(field.key, KEYS) ?? `the keys here are ${KEYS.join(", ")}`,
  });
}

/** Finds rules under a misspelt header, or under none. */
function refuseStrayRules(table: Field, proper: readonly Field[], depth: number): void {
  if (depth === 0 || !isTable(table.value) || proper.some(({ value }) => value === table.value)) return;
  for (const [key, value] of Object.entries(table.value)) {
    if (isTable(value)) refuseStrayRules(table.get(key), proper, depth - 1);
    else if (isRule(table, key, value)) refuseStrayRule(table.get(key));
  }
}

function isRule(table: Field, key: string, value: unknown): boolean {
  // A dependency or a script may have any name, but its value is text.
  if (typeof value === "string") return false;
  if (RULE_KEY_IN_ANY_SPELLING.test(key)) return true;
  return /^pol/i.test(table.key) && nearest(key, RULE_KEYS) !== undefined;
}

function refuseStrayRule(field: Field): void {
  field.error({
    code: "policy-misplaced",
    message: `${field.label} is not in the policy, so it would not be enforced`,
    at: field.keyAt,
    hint: `move it under ${field.syntax === "json" ? '"pkg": { "policy": … }' : "[policy]"}`,
  });
}

function readException(field: Field): PolicyException[] {
  if (RULE_KEYS.includes(field.key)) {
    refuseStrayRule(field);
    return [];
  }
  if (field.syntax === "toml" && isTable(field.value)) {
    const dotted = [field.key, ...Object.keys(field.value).slice(0, 1)].join(".");
    return (
      field.wrongValue("is not a list", `put a name with a dot in quotes: ${quote(`"${dotted}"`)}`) ?? []
    );
  }
  const selector = readSelector(field, field.key);
  const effects = readEffects(field);
  return selector ? [{ key: field.key, selector, effects }] : [];
}

function readSignatureRule(field: Field): Selector[] {
  if (Array.isArray(field.value)) {
    const selectors = readSelectors(field);
    // A tag such as `latest` would match no version, and so ask for no signature.
    const tagged = selectors.find(({ range }) => range !== undefined && !STARTS_A_RANGE.test(range));
    if (tagged)
      field.wrongValue(`has ${quote(String(tagged.range))}, which is not a range`, "write the name alone");
    return selectors;
  }
  if (typeof field.value !== "boolean") return field.wrongType("true, false or a list of names") ?? [];
  return field.value ? [{ name: "*", range: undefined }] : [];
}
