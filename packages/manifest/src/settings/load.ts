/// <reference path="./npm-defaults.d.ts" />
import path from "node:path";
import type { Diagnostic } from "@pkg/diagnostics";
import npmConf from "@pnpm/npm-conf/lib/defaults.js";
import { credentialsChooser } from "./credentials.ts";
import { expandTilde, pkgHome, userHome } from "./home.ts";
import type { Settings, SettingsRequest } from "./model.ts";
import { readNetworkSettings } from "./network.ts";
import { NpmConfig, readNpmrc, readNpmVariables, readSwitch } from "./npmrc.ts";
import { proxyChooser } from "./proxy.ts";
import { chooseRegistries } from "./registries.ts";
import { scriptVariables } from "./script-variables.ts";
import { unsupportedForInstall, unsupportedLogins } from "./unsupported.ts";

export function loadSettings(request: SettingsRequest): Settings {
  const { env } = request;
  const warnings: Diagnostic[] = [];
  const home = pkgHome(env);
  const npm = loadNpmConfig(request, warnings);
  warnings.push(...unsupportedLogins(npm));
  const registries = chooseRegistries(request, npm, npmConf.defaults.registry);
  return {
    home,
    defaultRegistry: registries.default.choice,
    publicRegistry: npmConf.defaults.registry,
    network: readNetworkSettings(npm, request),
    publicHoist: request.workspace?.root.install.publicHoist ?? readPublicHoist(npm),
    warnings,
    unsupported: () => unsupportedForInstall(npm, request.workspace),
    registryFor: (name) => (registries.byScope.get(name.split("/")[0] ?? "") ?? registries.default).choice,
    credentialsFor: credentialsChooser({ env, home, npm, registries, warnings }),
    proxyFor: proxyChooser(npm, env),
    scriptVariables: () => scriptVariables(npm),
  };
}

function readPublicHoist(npm: NpmConfig): readonly string[] {
  return readSwitch(npm, "shamefully-hoist") ? ["*"] : (npm.get("public-hoist-pattern")?.values ?? []);
}

/** A member's own .npmrc is not read: one lockfile must not depend on where a command was typed. */
function loadNpmConfig({ workspace, cwd, env }: SettingsRequest, warnings: Diagnostic[]): NpmConfig {
  const variables = readNpmVariables(env);
  const named = (key: string): string | undefined => {
    const file = variables.get(key)?.values[0];
    return file && path.resolve(cwd, expandTilde(file, env));
  };
  const prefix = named("prefix");
  const files = new Set([
    path.resolve(workspace?.root.dir ?? cwd, ".npmrc"),
    named("userconfig") ?? path.join(userHome(env), ".npmrc"),
    named("globalconfig") ?? (prefix ? path.join(prefix, "etc", "npmrc") : npmConf.defaults.globalconfig),
  ]);
  return new NpmConfig([variables, ...[...files].map((file) => readNpmrc(file, env, warnings))]);
}
