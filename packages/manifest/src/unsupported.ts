// Settings of pnpm that change what is installed, and that pkg does not apply.
import { isTable } from "./syntax/document.ts";

export interface UnsupportedSetting {
  /** As pnpm-workspace.yaml spells it. */
  readonly key: string;
  /** The value with which pnpm does what pkg does. */
  readonly harmless?: string;
  readonly cause: string;
  readonly hint: string;
}

export const HOOKS_ADVICE = {
  cause: "pkg runs no code while it chooses versions",
  hint: "write what the hooks do as `overrides` and `packageExtensions`",
} as const;

export const INJECTION_ADVICE = {
  cause: "a member is always linked, so it sees its own peers rather than its dependent's",
  hint: "give both the same version of each peer, for example through a catalog",
} as const;

const SCRIPTS_ADVICE = {
  cause: "install scripts run only for the packages that the manifest allows",
  hint: "list them in `onlyBuiltDependencies`, where `*` matches any text",
} as const;

export const IGNORE_SCRIPTS: UnsupportedSetting = {
  key: "ignoreScripts",
  harmless: "false",
  cause: "the packages that the manifest allows still run their install scripts",
  hint: "give `--ignore-scripts` to run none",
};

export const UNSUPPORTED_SETTINGS: readonly UnsupportedSetting[] = [
  { key: "pnpmfile", ...HOOKS_ADVICE },
  { key: "injectWorkspacePackages", harmless: "false", ...INJECTION_ADVICE },
  { key: "dangerouslyAllowAllBuilds", harmless: "false", ...SCRIPTS_ADVICE },
  { key: "onlyBuiltDependenciesFile", ...SCRIPTS_ADVICE },
  {
    key: "configDependencies",
    cause: "these packages are not installed, so the settings, patches and hooks in them are missing",
    hint: "copy what they provide into the repository",
  },
  {
    key: "nodeLinker",
    harmless: "isolated",
    cause: "node_modules is always made of links, and holds only what each package declares",
    hint: "set `shamefullyHoist` instead, to link every package into the root's node_modules",
  },
  {
    key: "ignoredOptionalDependencies",
    cause: "every optional dependency that fits this system is installed",
    hint: 'drop one with an override of "-"',
  },
  {
    key: "supportedArchitectures",
    cause: "optional dependencies are locked for every system, and installed only for this one",
    hint: "run `pkg install` on the system that will use them",
  },
  {
    key: "autoInstallPeers",
    harmless: "true",
    cause: "a required peer that nothing supplies is always installed",
    hint: "make a peer optional with `packageExtensions` to leave it out",
  },
  {
    key: "resolutionMode",
    harmless: "highest",
    cause: "a range that is not locked yet gets the highest version that fits",
    hint: "narrow the ranges, or set `minimumReleaseAge`",
  },
  {
    key: "sharedWorkspaceLockfile",
    harmless: "true",
    cause: "a workspace has one pkg.lock, and the pins in its members' lockfiles are not read",
    hint: "review the versions that were chosen, and remove this setting",
  },
  {
    key: "useNodeVersion",
    cause: "scripts run on the Node that is on the PATH",
    hint: "choose the version with a version manager",
  },
];

/** Whether a setting's value asks for anything but what pkg does anyway. */
export function asksForMore(value: unknown, { harmless }: UnsupportedSetting): boolean {
  if (isTable(value) || Array.isArray(value)) return Object.keys(value).length > 0;
  return value !== undefined && String(value) !== harmless;
}
