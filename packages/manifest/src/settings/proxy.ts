import { parseHttpUrl } from "../urls.ts";
import type { Environment } from "./model.ts";
import { invalidSetting, type NpmConfig, type NpmSetting, settingText } from "./npmrc.ts";

const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;

/** npm's own keys come before the variables that every tool shares, as they do for npm. */
export function proxyChooser(npm: NpmConfig, env: Environment): (url: string | URL) => string | undefined {
  const variable = (name: string): NpmSetting | undefined => {
    const origin = [name, name.toUpperCase()].find((spelling) => env[spelling]);
    if (origin === undefined) return undefined;
    return { key: name, values: [env[origin] ?? ""], origin, at: undefined, unsetVariable: undefined };
  };
  const exempt = [npm.get("noproxy") ?? npm.get("no-proxy"), variable("no_proxy")].flatMap((setting) =>
    setting
      ? settingText(setting)
          .toLowerCase()
          .split(/[\s,]+/)
      : [],
  );
  return (target) => {
    const url = new URL(target);
    if (exempt.some((pattern) => isExempt(url, pattern))) return undefined;
    const secure = url.protocol === "https:";
    const [own, other] = secure ? ["https-proxy", "proxy"] : ["proxy", "https-proxy"];
    const shared = (secure ? variable("https_proxy") : undefined) ?? variable("http_proxy");
    // A proxy for the whole machine cannot reach a registry that runs on this one.
    const setting = npm.get(own) ?? npm.get(other) ?? (LOOPBACK.test(url.hostname) ? undefined : shared);
    return setting && proxyUrl(setting);
  };
}

function proxyUrl(setting: NpmSetting): string | undefined {
  const text = settingText(setting);
  if (text === "false") return undefined;
  const url = parseHttpUrl(text.includes("://") ? text : `http://${text}`);
  if (url) return url.href;
  throw invalidSetting(
    setting,
    "is not the URL of an HTTP proxy",
    "write it as in http://proxy.example.com:8080",
  );
}

function isExempt(url: URL, pattern: string): boolean {
  if (pattern === "*") return true;
  const [, host = `[${pattern}]`, port] = /^(?:\*?\.)?([^:]+|\[.+\])(?::(\d+))?$/.exec(pattern) ?? [];
  const actualPort = url.port || (url.protocol === "https:" ? "443" : "80");
  if (port !== undefined && port !== actualPort) return false;
  return url.hostname === host || url.hostname.endsWith(`.${host}`);
}
