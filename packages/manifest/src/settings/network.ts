import path from "node:path";
import { readTextFile } from "@pkg/files";
import { expandTilde } from "./home.ts";
import type { NetworkSettings, SettingsRequest } from "./model.ts";
import { invalidSetting, type NpmConfig, readSwitch, settingFolder, settingText } from "./npmrc.ts";

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

export function readNetworkSettings(npm: NpmConfig, request: SettingsRequest): NetworkSettings {
  const count = (key: string): number | undefined => readCount(npm, key);
  return {
    strictSsl: readSwitch(npm, "strict-ssl") ?? true,
    ca: readCertificates(npm, request),
    timeoutMs: count("fetch-timeout") ?? 60_000,
    retries: count("fetch-retries") ?? 2,
    // Far shorter than npm's ten seconds, so that a registry that is down is reported at once.
    retryFactor: count("fetch-retry-factor") ?? 4,
    retryMinTimeoutMs: count("fetch-retry-mintimeout") ?? 250,
    retryMaxTimeoutMs: count("fetch-retry-maxtimeout") ?? 60_000,
    maxSockets: count("maxsockets") || undefined,
  };
}

function readCount(npm: NpmConfig, key: string): number | undefined {
  const setting = npm.get(key);
  if (!setting) return undefined;
  if (/^\d{1,9}$/.test(settingText(setting))) return Number(settingText(setting));
  throw invalidSetting(setting, "is not a whole number", "write digits alone; times are in milliseconds");
}

function readCertificates(npm: NpmConfig, { cwd, env }: SettingsRequest): string[] | undefined {
  const cafile = npm.get("cafile");
  if (!cafile) return npm.get("ca")?.values.map((pem) => pem.replaceAll("\\n", "\n"));
  const file = path.resolve(settingFolder(cafile, cwd), expandTilde(settingText(cafile), env));
  const source = readTextFile(file);
  if (!source) throw invalidSetting(cafile, `names ${file}, which is not a file`, "correct the path");
  const certificates = source.text.match(CERTIFICATE);
  if (certificates) return certificates;
  throw invalidSetting(cafile, `names ${file}, which holds no certificate`, "use a file in PEM format");
}
