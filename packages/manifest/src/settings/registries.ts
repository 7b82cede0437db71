import type { Manifest } from "../model.ts";
import { baseUrl, parseHttpUrl } from "../urls.ts";
import type { RegistryChoice, SettingsRequest } from "./model.ts";
import { invalidSetting, type NpmConfig, type NpmSetting, settingText } from "./npmrc.ts";

export interface Registry {
  readonly choice: RegistryChoice;
  /** As it was written, so it may hold a user name and password. */
  readonly written: URL;
}

export interface Registries {
  readonly default: Registry;
  readonly byScope: ReadonlyMap<string, Registry>;
}

export function chooseRegistries(request: SettingsRequest, npm: NpmConfig, publicUrl: string): Registries {
  const root = request.workspace?.root;
  const byScope = new Map<string, Registry>();
  const npmScopes = [...npm.keys()].flatMap((key) => /^(@[^:]+):registry$/.exec(key)?.[1] ?? []);
  for (const scope of new Set([...(root?.registries.keys() ?? []), ...npmScopes])) {
    const registry =
      scope !== "default" && (fromManifest(root, scope) ?? fromNpm(npm.get(`${scope}:registry`)));
    if (registry) byScope.set(scope, registry);
  }
  const chosen =
    fromText(request.flags?.registry, "--registry") ??
    fromText(request.env.PKG_REGISTRY || undefined, "PKG_REGISTRY") ??
    fromManifest(root, "default") ??
    npmDefault(npm, publicUrl);
  return { default: chosen, byScope };
}

function npmDefault(npm: NpmConfig, publicUrl: string): Registry {
  const setting = npm.get("registry");
  const configured = fromNpm(setting);
  // Other package managers export the public address to every script, though nobody chose it.
  if (configured && (setting?.at || configured.choice.url !== publicUrl)) return configured;
  return { choice: { url: publicUrl, named: false, origin: "npm's default" }, written: new URL(publicUrl) };
}

function fromManifest(root: Manifest | undefined, key: string): Registry | undefined {
  return root && fromText(root.registries.get(key), root.source.path);
}

function fromText(text: string | undefined, origin: string): Registry | undefined {
  return text === undefined ? undefined : toRegistry(text, { key: "registry", origin, at: undefined });
}

function fromNpm(setting: NpmSetting | undefined): Registry | undefined {
  return setting && toRegistry(settingText(setting), setting);
}

function toRegistry(text: string, place: Pick<NpmSetting, "key" | "origin" | "at">): Registry {
  const written = parseHttpUrl(text);
  if (!written)
    throw invalidSetting(place, "is not a URL", "write it in full, as in https://packages.example.com");
  return { choice: { url: baseUrl(written), named: true, origin: place.origin }, written };
}
