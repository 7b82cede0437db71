import path from "node:path";
import { parseObject } from "@pkg/data";
import { DiagnosticError, refuseNewerFormat } from "@pkg/diagnostics";
import { readTextFile, writeFileAtomic } from "@pkg/files";
import { isTable } from "../syntax/document.ts";
import { baseUrl } from "../urls.ts";

const FORMAT_VERSION = 1;

export function tokenFilePath(home: string): string {
  return path.join(home, "credentials.json");
}

/** Tokens by the URL of their registry. */
export function readTokens(home: string): Map<string, string> {
  const file = tokenFilePath(home);
  const source = readTextFile(file);
  if (!source) return new Map();
  // The parser's own message is dropped: it quotes the text, and with it perhaps a token.
  const { formatVersion, registries } = parseObject(source.text) ?? {};
  refuseNewerFormat({
    subject: file,
    found: formatVersion,
    known: FORMAT_VERSION,
    otherwise: "set PKG_HOME to another folder",
  });
  if (formatVersion !== FORMAT_VERSION || !isTable(registries)) throw damaged(file);
  const tokens = new Map<string, string>();
  for (const [url, entry] of Object.entries(registries)) {
    if (!URL.canParse(url) || !isTable(entry) || typeof entry.token !== "string") throw damaged(file);
    tokens.set(baseUrl(new URL(url)), entry.token);
  }
  return tokens;
}

export function saveToken(home: string, registryUrl: string, token: string): void {
  writeTokens(home, readTokens(home).set(baseUrl(new URL(registryUrl)), token));
}

/** Says whether there was one. */
export function removeToken(home: string, registryUrl: string): boolean {
  const tokens = readTokens(home);
  const removed = tokens.delete(baseUrl(new URL(registryUrl)));
  if (removed) writeTokens(home, tokens);
  return removed;
}

function writeTokens(home: string, tokens: ReadonlyMap<string, string>): void {
  const registries = Object.fromEntries([...tokens].map(([url, token]) => [url, { token }]));
  const text = `${JSON.stringify({ formatVersion: FORMAT_VERSION, registries }, null, 2)}\n`;
  writeFileAtomic(tokenFilePath(home), text, { mode: 0o600, durable: true });
}

function damaged(file: string): DiagnosticError {
  return new DiagnosticError({
    code: "credentials-damaged",
    message: `${file} is damaged`,
    cause: "it is not the JSON that pkg writes there",
    hint: "delete it, then log in again",
  });
}
