import { compareText } from "@pkg/data";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import type { SignatureStatus, Verdict } from "./verdict.ts";

const PACKAGES_NAMED = 5;
const MAX_KEYID_LENGTH = 80;

const TAMPERED =
  "do not trust it until whoever runs the registry, or any mirror on the way, has explained this";
const EXEMPT = "or make `require-signatures` a list of names that leaves it out";

/** One diagnostic for each registry and kind of trouble. */
export function explainVerdicts(verdicts: readonly Verdict[]): Diagnostic[] {
  const groups = new Map<string, { readonly first: Verdict; readonly ids: string[] }>();
  for (const verdict of verdicts) {
    const key = `${verdict.status} ${verdict.registry}`;
    const group = groups.get(key) ?? { first: verdict, ids: [] };
    groups.set(key, group);
    group.ids.push(verdict.package.id);
  }
  return [...groups.values()].flatMap(({ first, ids }) =>
    first.status === "valid" ? [] : explain(first.status, first, listOf(ids)),
  );
}

function listOf(ids: readonly string[]): string {
  const named = ids.toSorted(compareText).slice(0, PACKAGES_NAMED).map(quote).join(", ");
  return ids.length > PACKAGES_NAMED ? `${named} and ${ids.length - PACKAGES_NAMED} more` : named;
}

function explain(status: Exclude<SignatureStatus, "valid">, verdict: Verdict, packages: string): Diagnostic {
  const { registry, detail } = verdict;
  const key = verdict.keyid?.slice(0, MAX_KEYID_LENGTH);
  const invalid = {
    code: "signature-invalid",
    message: `the signature of ${packages} is not valid`,
  } as const;
  const missing = { code: "signature-missing", message: `there is no signature for ${packages}` } as const;
  const unchecked = {
    code: "signature-unchecked",
    message: `the signature of ${packages} cannot be checked`,
  } as const;
  switch (status) {
    case "invalid":
      return {
        ...invalid,
        cause: `the key ${key} of ${registry} did not sign this name, version and hash`,
        hint: TAMPERED,
      };
    case "expired":
      return {
        ...invalid,
        cause: `the key ${key} of ${registry} had expired when it was published`,
        hint: TAMPERED,
      };
    case "unknown-key":
      return {
        ...invalid,
        cause: `it names the key ${key}, which ${registry} does not list`,
        hint: TAMPERED,
      };
    case "other-hash":
      return {
        ...invalid,
        message: `the signature of ${packages} does not cover the hash in the lockfile`,
        cause: `${registry} signed another hash`,
        hint: `find out who changed the lockfile or the tarball; to lock the signed one, remove the dependency and add it again`,
      };
    case "changed-key":
      return {
        code: "signature-key-changed",
        message: `the signing keys of ${registry} have changed`,
        cause: `the key ${key}, which signed ${packages}, is not one that this machine trusts`,
        hint: `if whoever runs the registry confirms the change, run ${quote(`pkg audit trust-keys ${registry}`)}`,
      };
    case "unsigned":
      return {
        ...missing,
        cause: `${registry} has signing keys, so the signature may have been removed on the way`,
        hint: "ask whoever runs the registry, or choose another version",
      };
    case "unlisted":
      return {
        ...missing,
        cause: `${registry} does not list that version`,
        hint: "check the registry, or run `pkg update`",
      };
    case "no-keys":
      return {
        ...unchecked,
        cause: `${registry} publishes no signing keys`,
        hint: `use a registry that signs, ${EXEMPT}`,
      };
    case "keys-unavailable":
      return {
        ...unchecked,
        cause: `the keys of ${registry} could not be fetched: ${detail}`,
        hint: "try again when the registry can be reached",
      };
    case "unsignable":
      return {
        ...missing,
        cause: "only a registry signs, and this comes from git or a URL",
        hint: `depend on a published version, ${EXEMPT}`,
      };
  }
}
