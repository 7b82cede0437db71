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
  "public-hoist",
];

const DEFAULTS: InstallOptions = {
  allowScripts: [],
  denyScripts: [],
  minimumReleaseAgeMs: 0,
  minimumReleaseAgeExclude: [],
  allowUnusedPatches: false,
  publicHoist: undefined,
};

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
    publicHoist: readPublicHoist(install.get("public-hoist"), fromPnpm),
  };
}

function readPublicHoist(own: Field, fromPnpm: (key: string) => Field[]): string[] | undefined {
  if (!own.present && firstPresent(own, ...fromPnpm("shamefullyHoist")).boolean()) return ["*"];
  const patterns = firstPresent(own, ...fromPnpm("publicHoistPattern"));
  return typeof patterns.value === "string" ? [patterns.value] : patterns.strings();
}
