import { emptyDictionary, isToken } from "../headers.ts";
import type { Int } from "../result.ts";
import type { Reply, Request } from "./model.ts";
import { takeHeader } from "./replies.ts";

export interface CookieOptions {
  /** `/` unless given. */
  path?: string;
  domain?: string;
  /** In seconds. Without it, the cookie lasts until the browser is closed. */
  maxAge?: Int;
  /** Sent over HTTPS only. Off unless given, or unless `sameSite` is `None`. */
  secure?: boolean;
  /** Hidden from the page's scripts. On unless given. */
  httpOnly?: boolean;
  /** `Strict`, `Lax` or `None`. `Lax` unless given. */
  sameSite?: string;
}

/**
 * The cookies that came with a request, decoded.
 * @effects
 */
export function cookies(request: Request): Record<string, string> {
  const found = emptyDictionary();
  for (const pair of request.headers.cookie?.split(";") ?? []) {
    const equals = pair.indexOf("=");
    if (equals === -1) continue;
    // Of two with one name, browsers send the more specific first.
    found[pair.slice(0, equals).trim()] ??= decodeValue(pair.slice(equals + 1).trim());
  }
  return found;
}

function decodeValue(sent: string): string {
  const unquoted = sent.replace(/^"(.*)"$/, "$1");
  try {
    return decodeURIComponent(unquoted);
  } catch {
    return unquoted;
  }
}

/**
 * A copy of the reply that also sets a cookie. The value may be any text.
 * @effects
 */
export function withCookie(reply: Reply, name: string, value: string, options?: CookieOptions): Reply {
  if (!isToken(name)) throw new TypeError(`${JSON.stringify(name)} cannot be the name of a cookie`);
  const cookie = [`${name}=${encodeURIComponent(value)}`, ...attributes(options ?? {})].join("; ");
  const { others, values } = takeHeader(reply, "Set-Cookie");
  return { ...reply, headers: { ...others, "Set-Cookie": [...values, cookie] } };
}

/**
 * A copy of the reply that also removes a cookie. Give the path and domain that it was set with.
 * @effects
 */
export function withoutCookie(reply: Reply, name: string, options?: CookieOptions): Reply {
  return withCookie(reply, name, "", { ...options, maxAge: 0 });
}

function attributes(options: CookieOptions): string[] {
  const sameSite = options.sameSite ?? "Lax";
  if (!/^(Strict|Lax|None)$/i.test(sameSite)) {
    throw new TypeError(`sameSite must be Strict, Lax or None, not ${JSON.stringify(sameSite)}`);
  }
  const list = [attribute("Path", options.path ?? "/")];
  if (options.domain != null) list.push(attribute("Domain", options.domain));
  if (options.maxAge != null) list.push(attribute("Max-Age", String(options.maxAge)));
  if (options.secure ?? sameSite.toLowerCase() === "none") list.push("Secure");
  if (options.httpOnly ?? true) list.push("HttpOnly");
  return [...list, `SameSite=${sameSite}`];
}

function attribute(name: string, value: string): string {
  if (/^[ -:<-~]+$/.test(value)) return `${name}=${value}`;
  throw new TypeError(`${JSON.stringify(value)} cannot be the ${name} of a cookie`);
}
