import { needArray, needText } from "../arguments.ts";
import { classModule } from "../classes.ts";
import { at, textEntries } from "../collections.ts";
import { raise } from "../errors.ts";
import { toText } from "../format.ts";
import { fromByteText, toByteText } from "../utf8.ts";

/** Splits without normalising, which the `URL` class would do, and takes relative references too. */
const PARTS =
  /^(?:(?<scheme>[^:/?#]*):)?(?:\/\/(?:(?<user>[^:/?#]*)(?::(?<password>[^/?#]*))?@)?(?<host>\[[^\]/?#]*\]|[^:/?#]*)(?::(?<port>[^/?#]*))?)?(?<path>[^?#]*)(?:\?(?<query>[^#]*))?(?:#(?<fragment>.*))?/s;

function encode(text: unknown): string {
  const percent = (byte: string): string => `%${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return toByteText(needText("url.encode", text)).replace(/[^\w.~-]/g, (byte) => percent(byte).toUpperCase());
}

function decode(text: unknown): string {
  const bytes = toByteText(needText("url.decode", text)).replace(/%([\da-f]{2})?/gi, (_, digits?: string) =>
    digits ? String.fromCharCode(Number.parseInt(digits, 16)) : raise("url.decode: invalid percent-escape"),
  );
  return fromByteText(bytes);
}

function encodeQuery(pairs: unknown): string {
  const all = Array.isArray(pairs) ? pairs : textEntries(pairs);
  return all.map((pair) => needArray("url.encode_query", pair).map(toText).map(encode).join("=")).join("&");
}

function decodeQuery(text: unknown): string[][] {
  const pairs = needText("url.decode_query", text).replaceAll("+", " ").split("&").filter(Boolean);
  return pairs.map((pair) => {
    const [name, ...value] = pair.split("=");
    return [decode(name), decode(value.join("="))];
  });
}

function parse(text: unknown): Record<string, string> {
  const groups = PARTS.exec(needText("url.parse", text))?.groups ?? {};
  return Object.fromEntries(Object.entries(groups).map(([name, part]) => [name, part ?? ""]));
}

function build(parts: unknown): string {
  const part = (name: string, before = "", after = ""): string => {
    const text = toText(at(parts, name) ?? "");
    return text && before + text + after;
  };
  const server = part("user", "", `${part("password", ":")}@`) + part("host");
  const authority = server && `//${server}${part("port", ":")}`;
  return part("scheme", "", ":") + authority + part("path") + part("query", "?") + part("fragment", "#");
}

export const members = classModule("Url", {
  encode,
  decode,
  encode_query: encodeQuery,
  encode_query_pairs: encodeQuery,
  decode_query: decodeQuery,
  parse,
  build,
});
