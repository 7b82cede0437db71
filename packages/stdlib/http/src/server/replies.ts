import type { Int } from "../result.ts";
import type { Reply } from "./model.ts";
import { PLAIN_TEXT } from "./outgoing.ts";

function typed(type: string, body: string, status: Int | undefined): Reply {
  return { status: status ?? 200, headers: { "Content-Type": type }, body };
}

/**
 * A reply with any status, and text or bytes as its body.
 * @effects
 */
export function reply(status: Int, body?: string | Uint8Array): Reply {
  return { status, headers: {}, body: body ?? "" };
}

/**
 * A reply of plain text. The status is 200 unless given.
 * @effects
 */
export function text(body: string, status?: Int): Reply {
  return typed(PLAIN_TEXT, body, status);
}

/**
 * A reply of HTML, sent as it is: pass a user's text through `escapeHtml` first.
 * @effects
 */
export function html(body: string, status?: Int): Reply {
  return typed("text/html; charset=utf-8", body, status);
}

/**
 * Makes text safe between the tags of a page, and inside a quoted attribute.
 * @effects
 */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * A reply of `value` as JSON. Maps become objects, bytes become base64, and a 64-bit integer keeps every digit.
 * @effects
 */
export function json(value: unknown, status?: Int): Reply {
  return typed("application/json", stringify(value), status);
}

function stringify(value: unknown): string {
  // JSON.stringify cannot write a bigint, so each goes in as text behind a mark that no client can guess.
  let mark: string | undefined;
  function replace(this: Record<string, unknown>, key: string, each: unknown): unknown {
    // A Buffer has already been through its toJSON.
    const original = this[key];
    if (original instanceof Uint8Array) return Buffer.from(original).toString("base64");
    if (each instanceof Map) {
      return [...each.keys()].some((key) => typeof key === "object") ? [...each] : Object.fromEntries(each);
    }
    if (typeof each !== "bigint") return each;
    mark ??= crypto.randomUUID();
    return `${mark}${each}`;
  }
  const written: string | undefined = JSON.stringify(value, replace);
  if (written === undefined) return "null";
  return mark ? written.replace(new RegExp(`"${mark}(-?\\d+)"`, "g"), "$1") : written;
}

/**
 * Sends the client to `location`. The status is 302 unless given.
 * @effects
 */
export function redirect(location: string, status?: Int): Reply {
  // Line breaks are left in, for the reply to be refused.
  const encoded = location.replace(/[ \u0080-\uffff]+/g, encodeURI);
  return { status: status ?? 302, headers: { Location: encoded }, body: "" };
}

/** The headers without `name`, in whatever case they have it, and the values that it had. */
export function takeHeader(
  original: Reply,
  name: string,
): { others: Record<string, string | string[]>; values: string[] } {
  const entries = Object.entries(original.headers ?? {});
  const isNamed = ([each]: [string, unknown]): boolean => each.toLowerCase() === name.toLowerCase();
  return {
    others: Object.fromEntries(entries.filter((entry) => !isNamed(entry))),
    values: entries.filter(isNamed).flatMap(([, value]) => value),
  };
}

/**
 * A copy of the reply with a header set, in place of any of that name.
 * @effects
 */
export function withHeader(original: Reply, name: string, value: string): Reply {
  return { ...original, headers: { ...takeHeader(original, name).others, [name]: value } };
}
