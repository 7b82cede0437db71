import { unescape as decodePercents } from "node:querystring";
import { type Diagnostic, quote } from "@pkg/diagnostics";
import type { Credentials, Environment } from "./model.ts";
import { invalidSetting, type NpmConfig, type NpmLayer, type NpmSetting, settingText } from "./npmrc.ts";
import type { Registries, Registry } from "./registries.ts";
import { readTokens, tokenFilePath } from "./token-file.ts";

/** Credentials for everything at or below one address. */
interface Grant {
  /** `https://host:port/path/`, or `//host:port/path/` where .npmrc names no scheme. */
  readonly prefix: string;
  readonly authorization: string;
  readonly origin: string;
}

export interface CredentialSources {
  readonly env: Environment;
  readonly home: string;
  readonly npm: NpmConfig;
  readonly registries: Registries;
  readonly warnings: Diagnostic[];
}

type CredentialsChooser = (url: string | URL) => Credentials | undefined;

const TOKEN_VARIABLE = "PKG_TOKEN";
const NPM_KEY = /^(?:(\/\/.+):)?(_authToken|_auth|_password|username)$/i;

export function credentialsChooser(sources: CredentialSources): CredentialsChooser {
  const { home, npm, registries } = sources;
  const known = [registries.default, ...registries.byScope.values()];
  // The longest prefix wins. The sort is stable, so among equals the strongest source does.
  const grants = [
    ...variableGrant(sources),
    ...known.flatMap(userInfoGrant),
    ...[...readTokens(home)].map(([prefix, token]) => bearer(prefix, token, tokenFilePath(home))),
    ...npm.layers.flatMap((layer) => npmGrants(layer, sources.warnings)),
  ].sort((a, b) => withoutScheme(b.prefix).length - withoutScheme(a.prefix).length);

  return (target) => {
    const url = new URL(target);
    if (url.protocol !== "https:" && url.protocol !== "http:") return undefined;
    const address = `${url.origin}${url.pathname}/`;
    const grant = grants.find(({ prefix, origin }) => {
      if (prefix.startsWith("//"))
        return withoutScheme(address).startsWith(prefix) && !isDowngrade(url, known);
      if (!address.startsWith(prefix)) return false;
      const isOtherRegistry = ({ choice }: Registry): boolean =>
        choice.url.length > prefix.length && address.startsWith(choice.url);
      return origin !== TOKEN_VARIABLE || !known.some(isOtherRegistry);
    });
    return grant && conceal(grant);
  };
}

function withoutScheme(address: string): string {
  return address.replace(/^https?:/, "");
}

/** A redirect must not take the token of an https registry onto plain http. */
function isDowngrade(url: URL, known: readonly Registry[]): boolean {
  const schemes = known
    .filter(({ written }) => written.host === url.host)
    .map(({ written }) => written.protocol);
  return url.protocol === "http:" && schemes.includes("https:") && !schemes.includes("http:");
}

function conceal({ authorization, origin }: Grant): Credentials {
  if (!/^\w+ [\x21-\x7e]+$/.test(authorization)) {
    const problem = "holds a token with a space or a special character";
    throw invalidSetting(
      { key: "", origin, at: undefined },
      problem,
      "copy the token again, with nothing around it",
    );
  }
  return Object.defineProperty({ authorization, origin }, "authorization", { enumerable: false });
}

function bearer(prefix: string, token: string, origin: string): Grant {
  return { prefix, authorization: `Bearer ${token}`, origin };
}

function basic(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}

function variableGrant({ env, registries }: CredentialSources): Grant[] {
  const token = env[TOKEN_VARIABLE]?.trim();
  const { url, named } = registries.default.choice;
  return token && named ? [bearer(url, token, TOKEN_VARIABLE)] : [];
}

function userInfoGrant({ choice, written }: Registry): Grant[] {
  if (written.username === "" && written.password === "") return [];
  const authorization = basic(decodePercents(written.username), decodePercents(written.password));
  return [{ prefix: choice.url, authorization, origin: choice.origin }];
}

function npmGrants(layer: NpmLayer, warnings: Diagnostic[]): Grant[] {
  const byPrefix = new Map<string, Map<string, NpmSetting>>();
  for (const setting of layer.values()) {
    const [, address, field] = NPM_KEY.exec(setting.key) ?? [];
    if (field === undefined) continue;
    // Old files name no address. Those credentials are for the registry of the same file, and no other.
    const prefix = normalisePrefix(address ?? layer.get("registry")?.values[0] ?? "");
    if (prefix === undefined || setting.unsetVariable !== undefined) warnings.push(unusable(setting));
    else byPrefix.set(prefix, (byPrefix.get(prefix) ?? new Map()).set(field.toLowerCase(), setting));
  }
  return [...byPrefix].flatMap(([prefix, fields]) => {
    const [token, auth, user, password] = ["_authtoken", "_auth", "username", "_password"].map((field) => {
      const setting = fields.get(field);
      return setting && settingText(setting);
    });
    const origin = [...fields.values()][0]?.origin ?? "";
    if (token) return [bearer(prefix, token, origin)];
    if (auth) return [{ prefix, authorization: `Basic ${auth}`, origin }];
    if (!user || !password) return [];
    return [{ prefix, authorization: basic(user, Buffer.from(password, "base64").toString()), origin }];
  });
}

function normalisePrefix(address: string): string | undefined {
  const full = address.startsWith("//") ? `https:${address}` : address;
  if (!URL.canParse(full)) return undefined;
  const { host, pathname } = new URL(full);
  return `//${host}${pathname.replace(/\/*$/, "/")}`;
}

function unusable(setting: NpmSetting): Diagnostic {
  const { unsetVariable } = setting;
  return {
    code: "setting-ignored",
    severity: "warning",
    message: `the credentials in ${setting.at ? "this line" : quote(setting.origin)} are not used`,
    at: setting.at,
    cause: unsetVariable ? `the variable ${quote(unsetVariable)} is not set` : "they name no registry",
    hint: unsetVariable
      ? "set it, if that registry needs a token"
      : "start the key with the registry's address, as in //packages.example.com/:_authToken",
  };
}
