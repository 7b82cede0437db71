import type { InstallOptions, Selector } from "../model.ts";
import { parseSelector } from "../names.ts";
import { type Field, firstPresent } from "./field.ts";
import { readDurationMs } from "./quantities.ts";
import { readSelectors } from "./selectors.ts";

const KEYS = [
  "allow-scripts",
  "deny-scripts",
  "minimum-release-age",
  "minimum-release-age-exclude",
  "allow-unused-patches",
];

const DEFAULTS: InstallOptions = {
  allowScripts: [],
  denyScripts: [],
  minimumReleaseAgeMs: 0,
  minimumReleaseAgeExclude: [],
  allowUnusedPatches: false,
};

/** Settings of pnpm that change what is installed, and that pkg does not apply. */
const UNSUPPORTED_PNPM_KEYS = ["configDependencies"];

/** `pnpm` lists the tables that hold pnpm's own settings, strongest first. */
export function readInstallOptions(install: Field, pnpm: readonly Field[]): InstallOptions {
  if (!install.present && pnpm.length === 0) return DEFAULTS;
  install.withKeys(KEYS);
  const fromPnpm = (key: string): Field[] => pnpm.map((table) => table.get(key));
  const verdicts = fromPnpm("allowBuilds").flatMap((table) => table.children());
  const withVerdict = (verdict: boolean): Selector[] =>
    verdicts.filter(({ value }) => value === verdict).map(({ key }) => parseSelector(key));
  const selectors = (key: string, ...pnpmKeys: string[]): Selector[] =>
    [install.get(key), ...pnpmKeys.flatMap(fromPnpm)].flatMap(readSelectors);
  for (const field of UNSUPPORTED_PNPM_KEYS.flatMap(fromPnpm)) warnUnsupported(field);
  const age = firstPresent(install.get("minimum-release-age"), ...fromPnpm("minimumReleaseAge"));
  const allowUnusedPatches = firstPresent(
    install.get("allow-unused-patches"),
    ...["allowUnusedPatches", "allowNonAppliedPatches"].flatMap(fromPnpm),
  );
  return {
    allowScripts: [...selectors("allow-scripts", "onlyBuiltDependencies"), ...withVerdict(true)],
    denyScripts: [
      ...selectors("deny-scripts", "ignoredBuiltDependencies", "neverBuiltDependencies"),
      ...withVerdict(false),
    ],
    minimumReleaseAgeMs: readDurationMs(age) ?? 0,
    minimumReleaseAgeExclude: selectors("minimum-release-age-exclude", "minimumReleaseAgeExclude"),
    allowUnusedPatches: allowUnusedPatches.boolean() ?? false,
  };
}

function warnUnsupported(field: Field): void {
  if (field.children().length === 0) return;
  field.warn({
    code: "manifest-unsupported",
    message: `pkg does not apply ${field.label}`,
    at: field.keyAt,
    cause: "packages are installed as they were published",
    hint: "keep a changed copy in the repository, and point to it with a `file:` override",
  });
}
