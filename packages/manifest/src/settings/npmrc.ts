import path from "node:path";
import {
  type Diagnostic,
  DiagnosticError,
  nearest,
  quote,
  type SourceFile,
  type Span,
} from "@pkg/diagnostics";
import { readTextFile } from "@pkg/files";
import type { Environment } from "./model.ts";

/** One line of .npmrc, or one `npm_config_` variable. */
export interface NpmSetting {
  readonly key: string;
  /** Several only for a `key[]=` list. */
  readonly values: readonly string[];
  /** A file's path or a variable's name. */
  readonly origin: string;
  /** In a copy of the file with its secrets blanked, so that no excerpt prints one. */
  readonly at: Span | undefined;
  /** A variable that the line uses and that is not set. */
  readonly unsetVariable: string | undefined;
}

export type NpmLayer = ReadonlyMap<string, NpmSetting>;

const MAX_NPMRC_BYTES = 1024 * 1024;
/** .npmrc holds many tools' keys, so only misspellings that would send a request elsewhere are pointed out. */
const CRITICAL_KEYS = ["registry", "_authToken", "https-proxy", "noproxy", "cafile", "strict-ssl"];
/** Real keys that are close to those. */
const SIMILAR_KEYS = ["registries", "http-proxy", "no-proxy", "keyfile", "certfile"];
const VARIABLE = /(\\*)\$\{([^${}?:-]+)(?:(\?)|(:?-)([^{}]*))?\}/g;
const SECRET = /((?:_auth|token|password|key|otp)\w*\s*=?)(.*)/i;

export function readNpmrc(file: string, env: Environment, warnings: Diagnostic[]): NpmLayer {
  const source = readTextFile(file, MAX_NPMRC_BYTES);
  return source ? parseNpmrc(source, env, warnings) : new Map();
}

function parseNpmrc(source: SourceFile, env: Environment, warnings: Diagnostic[]): NpmLayer {
  const layer = new Map<string, NpmSetting>();
  const masked = { path: source.path, text: source.text.replace(/[^\r\n]+/g, maskSecrets) };
  let inSection = false;
  for (const match of source.text.matchAll(/[^\r\n]+/g)) {
    const line = match[0].trim();
    if (line === "" || /^[#;]/.test(line)) continue;
    const at = { source: masked, start: match.index, end: match.index + match[0].length };
    const [, writtenKey = "", writtenValue] = /^([^=]*)(?:=(.*))?$/s.exec(line) ?? [];
    const isSection = /^\[.*\]$/.test(line);
    inSection ||= isSection;
    const oddity = isSection ? "npm reads nothing below a [section]" : describeOddKey(writtenKey.trim());
    if (oddity) {
      const hint = "correct the line, or remove it";
      warnings.push({
        code: "setting-ignored",
        severity: "warning",
        message: "this line is ignored",
        at,
        cause: oddity,
        hint,
      });
    }
    if (oddity || inSection) continue;
    const expandedKey = expandVariables(unquote(writtenKey), env);
    const value = expandVariables(writtenValue === undefined ? "true" : unquote(writtenValue), env);
    const key = expandedKey.text.replace(/\[\]$/, "");
    const earlier = key === expandedKey.text ? [] : (layer.get(key)?.values ?? []);
    const unsetVariable = expandedKey.unset ?? value.unset;
    layer.set(key, { key, values: [...earlier, value.text], origin: source.path, at, unsetVariable });
  }
  return layer;
}

function describeOddKey(key: string): string | undefined {
  const name = key.slice(key.lastIndexOf(":") + 1);
  const intended = CRITICAL_KEYS.includes(name) || name.length < 6 ? undefined : nearest(name, CRITICAL_KEYS);
  if (intended && !SIMILAR_KEYS.includes(name)) return `the key is spelled ${quote(intended)}`;
  if (/[^\x20-\x7e]/.test(key)) return "its key has an invisible or special character";
  if (/^https?:\/\//.test(key))
    return "a key for a registry's credentials starts with //, without http: or https:";
  return /^$|\s|:\/\//.test(key) ? "it is not of the form key=value" : undefined;
}

/** Keeps the length, so that positions hold. */
function maskSecrets(line: string): string {
  const blank = (text: string): string => "*".repeat(text.length);
  // A line with no `=` may be a token that was pasted or wrapped onto a line of its own.
  if (!line.includes("=")) return line.replace(/(?<!\S)\S+(?=\s*$)/, blank);
  const masked = line.replace(SECRET, (_, key: string, value: string) => key + blank(value));
  const [scheme, end] = [masked.indexOf("://"), masked.lastIndexOf("@")];
  const start = scheme + "://".length;
  if (scheme < 0 || end < start) return masked;
  return masked.slice(0, start) + blank(masked.slice(start, end)) + masked.slice(end);
}

/** As npm reads a value: quotes are removed, and outside them `;` or `#` starts a comment. */
function unquote(written: string): string {
  const text = written.trim();
  const quoted = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\s*(?:[;#].*)?$/.exec(text);
  if (quoted?.[2] !== undefined) return quoted[2];
  if (quoted) {
    try {
      return String(JSON.parse(`"${quoted[1]}"`));
    } catch {
      // A Windows path in double quotes is not valid JSON.
      return quoted[1] ?? "";
    }
  }
  return text.replace(/\\([;#\\])|[;#].*/gs, "$1").trim();
}

function expandVariables(written: string, env: Environment): { text: string; unset: string | undefined } {
  let unset: string | undefined;
  const text = written.replace(
    VARIABLE,
    (whole, slashes: string, name: string, optional, operator, fallback) => {
      const kept = slashes.slice(0, Math.floor(slashes.length / 2));
      if (slashes.length % 2 === 1) return kept + whole.slice(slashes.length);
      const value = (operator === ":-" ? env[name] || undefined : env[name]) ?? fallback;
      if (value === undefined && !optional) unset ??= name;
      return kept + (value ?? "");
    },
  );
  return { text: text.trim(), unset };
}

export function readNpmVariables(env: Environment): NpmLayer {
  const layer = new Map<string, NpmSetting>();
  for (const [name, value] of Object.entries(env)) {
    if (!/^npm_config_/i.test(name) || !value) continue;
    const written = name.slice("npm_config_".length);
    const key = written.startsWith("//") ? written : written.replace(/(?!^)_/g, "-").toLowerCase();
    layer.set(key, {
      key,
      values: value.split("\n\n"),
      origin: name,
      at: undefined,
      unsetVariable: undefined,
    });
  }
  return layer;
}

/** npm's settings from all of their places. */
export class NpmConfig {
  /** Strongest first. */
  readonly layers: readonly NpmLayer[];

  constructor(layers: readonly NpmLayer[]) {
    this.layers = layers;
  }

  /** An empty value, or `null`, turns off what a weaker layer says. */
  get(key: string): NpmSetting | undefined {
    const setting = this.layers.find((layer) => layer.has(key))?.get(key);
    if (setting?.unsetVariable !== undefined) {
      const problem = `uses ${quote(setting.unsetVariable)}, which is not set`;
      throw invalidSetting(setting, problem, "set that variable, or remove the line");
    }
    return setting && !["", "null"].includes(settingText(setting)) ? setting : undefined;
  }

  keys(): Set<string> {
    return new Set(this.layers.flatMap((layer) => [...layer.keys()]));
  }
}

export function settingText(setting: NpmSetting): string {
  return setting.values.join(",").trim();
}

export function readSwitch(npm: NpmConfig, key: string): boolean | undefined {
  const setting = npm.get(key);
  if (!setting) return undefined;
  const text = settingText(setting).toLowerCase();
  if (text === "true" || text === "false") return text === "true";
  throw invalidSetting(setting, "is neither true nor false", "write true or false");
}

/** A relative path in a file is relative to that file. */
export function settingFolder(setting: NpmSetting, cwd: string): string {
  return setting.at ? path.dirname(setting.origin) : cwd;
}

export function invalidSetting(
  setting: Pick<NpmSetting, "key" | "origin" | "at">,
  problem: string,
  hint: string,
): DiagnosticError {
  const message = `${quote(setting.at ? setting.key : setting.origin)} ${problem}`;
  return new DiagnosticError({ code: "setting-invalid", message, at: setting.at, hint });
}
