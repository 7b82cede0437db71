import path from "node:path";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import { isFile } from "@pkg/files";
import type { Workspace } from "../model.ts";
import {
  asksForMore,
  HOOKS_ADVICE,
  IGNORE_SCRIPTS,
  UNSUPPORTED_SETTINGS,
  type UnsupportedSetting,
} from "../unsupported.ts";
import { type NpmConfig, type NpmSetting, settingText } from "./npmrc.ts";

type Advice = Pick<UnsupportedSetting, "cause" | "hint">;

const HOOK_FILES = [".pnpmfile.cjs", ".pnpmfile.mjs"];

const RELEASE_AGE: UnsupportedSetting = {
  key: "minimumReleaseAge",
  harmless: "0",
  cause: "the age of releases is limited only by the project's own files",
  hint: "set `minimumReleaseAge` in pnpm-workspace.yaml, or `minimum-release-age` under [install]",
};

const LOGINS: readonly (Advice & { readonly key: RegExp })[] = [
  {
    key: /^(\/\/.+:)?token-?helper$/i,
    cause: "pkg runs no program to get a token",
    hint: "put the helper's token in PKG_TOKEN, or in a variable that `_authToken` names",
  },
  {
    key: /^(\/\/.+:)?cert(file)?$/i,
    cause: "pkg presents no client certificate",
    hint: "use a token, or reach that registry through a proxy that presents the certificate",
  },
];

/** What an install would otherwise do differently from pnpm in silence. */
export function unsupportedForInstall(npm: NpmConfig, workspace: Workspace | undefined): Diagnostic[] {
  if (!workspace) return [];
  const { dir, install } = workspace.root;
  const settings = [
    ...UNSUPPORTED_SETTINGS,
    ...(install.minimumReleaseAgeMs === 0 ? [RELEASE_AGE] : []),
    ...(install.allowScripts.length > 0 ? [IGNORE_SCRIPTS] : []),
  ];
  const inNpmrc = settings.flatMap((setting) => {
    const found = written(npm, setting.key.replace(/[A-Z]/g, "-$&").toLowerCase());
    return found && asksForMore(settingText(found), setting) ? ignored(found, setting) : [];
  });
  const hooks = HOOK_FILES.filter((name) => isFile(path.join(dir, name))).map(
    (name): Diagnostic => ({
      code: "manifest-unsupported",
      severity: "warning",
      message: `pkg does not run ${name}`,
      ...HOOKS_ADVICE,
    }),
  );
  return [...workspace.packages.flatMap((manifest) => manifest.unsupported), ...inNpmrc, ...hooks];
}

/** One warning for each way of logging in that pkg lacks, however many registries use it. */
export function unsupportedLogins(npm: NpmConfig): Diagnostic[] {
  const keys = [...npm.keys()];
  return LOGINS.flatMap((login) => {
    const [found] = keys.filter((key) => login.key.test(key)).flatMap((key) => written(npm, key) ?? []);
    return found ? ignored(found, login) : [];
  });
}

/** In a file. A variable may be one that npm or pnpm set on the way to starting pkg. */
function written(npm: NpmConfig, key: string): NpmSetting | undefined {
  const setting = npm.layers.map((layer) => layer.get(key)).find((each) => each?.at !== undefined);
  return setting && !["", "null"].includes(settingText(setting)) ? setting : undefined;
}

function ignored({ key, at }: NpmSetting, { cause, hint }: Advice): Diagnostic {
  return {
    code: "setting-ignored",
    severity: "warning",
    message: `pkg does not apply ${quote(key)}`,
    at,
    cause,
    hint,
  };
}
