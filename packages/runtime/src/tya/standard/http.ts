// `import net/http`: @stdlib/http in Tya's spelling. Requests and replies are dictionaries as they stand.
import { getMember } from "../../dynamic.ts";
import { type Fields, isPlainObject } from "../../values.ts";
import { needNumber, needText, performing, raising, refuse } from "../arguments.ts";
import { defineClass } from "../classes.ts";
import { textEntries } from "../collections.ts";
import { IN_SCRIPT, raise, SERVING, shared } from "../errors.ts";
import { type Callable, type Instance, PRIVATE } from "../kinds.ts";
import { settled } from "../members.ts";
import { encode, hasStrayBytes } from "../utf8.ts";
import { blockingCaller } from "./blocking.ts";
import { dump } from "./json.ts";

const SERVER = `${PRIVATE}server`;
const ROUTE_METHODS = ["get", "post", "put", "patch", "delete", "head", "options"];
const RUN_OPTIONS = ["workers", "host", "cert", "key", "max_body_bytes", "stop_timeout_ms"];
const COOKIE_OPTIONS = ["path", "domain", "max_age", "secure", "http_only", "same_site"];
const CLIENT_OPTIONS = ["headers", "query", "body", "timeout_ms", "max_redirects", "max_bytes", "ca"];
const PLAIN_HELPERS = [
  "body_text",
  "cookies",
  "text",
  "html",
  "reply",
  "redirect",
  "escape_html",
  "with_header",
];

function invoke(owner: unknown, name: string, ...args: unknown[]): unknown {
  const given = args.map((value) => value ?? undefined);
  return raising(`http.${name}`, () => (getMember(owner, name) as Callable)(...given));
}

function optionsOf(user: string, options: unknown, known: readonly string[]): Fields {
  if (options != null && !isPlainObject(options)) refuse(user, "a dict of options", options);
  const pairs = textEntries(options).map(([name, value]) => {
    if (!known.includes(name)) raise(`${user}: \`${name}\` is not an option; there are ${known.join(", ")}`);
    return [name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()), value ?? undefined];
  });
  return Object.fromEntries(pairs);
}

function valueOrRaise(user: string, outcome: unknown): Fields {
  const { ok, value, error } = outcome as { ok: boolean; value: Fields; error: Fields };
  return ok ? value : raise({ kind: error.kind, message: `${user}: ${error.message}` });
}

/** A string may hold bytes that are not text, as when it was read from an image. */
function sendable(body: unknown): unknown {
  return typeof body === "string" && hasStrayBytes(body) ? encode(body) : body;
}

function handlerOf(handler: unknown): Callable {
  if (typeof handler !== "function") refuse("http.Server", "a function as the handler", handler);
  return (request) => {
    const reply: unknown = handler(request);
    if (!isPlainObject(reply)) return reply;
    const body = sendable(reply.body);
    return body === reply.body ? reply : { ...reply, body };
  };
}

function middlewareOf(middleware: unknown): Callable {
  if (typeof middleware !== "function") refuse("http.Server", "a function as middleware", middleware);
  return (request, next) => middleware(request, (passed: unknown) => settled((next as Callable)(passed)));
}

function run(this: Instance, port: unknown, options: unknown): null {
  const settings = optionsOf("http.run", options, RUN_OPTIONS);
  invoke(this[SERVER], "run", needNumber("http.run", port), settings);
  // `run` does not return in Tya. Node serves only once the script is off the stack, so this unwinds it.
  if (shared[IN_SCRIPT]) throw SERVING;
  return null;
}

function serverClass(library: unknown): unknown {
  const chained = (name: string, convert: (...args: unknown[]) => unknown[]): [string, Callable] => [
    name,
    function (this: Instance, ...args) {
      invoke(this[SERVER], name, ...convert(...args));
      return this;
    },
  ];
  const text = (value: unknown): string => needText("http.Server", value);
  const adders = [
    ...ROUTE_METHODS.map((name) => chained(name, (path, handler) => [text(path), handlerOf(handler)])),
    chained("route", (method, path, handler) => [text(method), text(path), handlerOf(handler)]),
    chained("static", (prefix, folder) => [text(prefix), text(folder)]),
    chained("use", (middleware) => [middlewareOf(middleware)]),
    chained("not_found", (handler) => [handlerOf(handler)]),
  ];
  return defineClass({
    name: "Server",
    fields() {
      this[SERVER] = invoke(library, "Server");
    },
    methods: { ...Object.fromEntries(adders), initialize: () => null, run },
  });
}

function clientFunctions(libraryUrl: string): Record<string, Callable> {
  const callLibrary = blockingCaller(libraryUrl);
  const request = (method: unknown, url: unknown, options: unknown, body?: unknown): unknown => {
    const user = `http.${needText("http.request", method).toLowerCase()}`;
    const settings = optionsOf(user, options, CLIENT_OPTIONS);
    const args = [method, needText(user, url), { ...settings, body: sendable(body ?? settings.body) }];
    return valueOrRaise(
      user,
      performing(user, args, () => callLibrary("request", args)),
    );
  };
  return {
    request: (method, url, options) => request(method, url, options),
    get: (url, options) => request("GET", url, options),
    head: (url, options) => request("HEAD", url, options),
    delete: (url, options) => request("DELETE", url, options),
    post: (url, body, options) => request("POST", url, options, body),
    put: (url, body, options) => request("PUT", url, options, body),
    patch: (url, body, options) => request("PATCH", url, options, body),
  };
}

function formOf(library: unknown, request: unknown): Fields {
  const { files, ...form } = valueOrRaise("http.form", invoke(library, "form", request));
  const respell = ({ contentType, ...file }: Fields): Fields => ({ ...file, content_type: contentType });
  return { ...form, files: (files as Fields[]).map(respell) };
}

export function membersOver(library: unknown, libraryUrl: string): Fields {
  const client = clientFunctions(libraryUrl);
  const cookie = (options: unknown): Fields => optionsOf("http.with_cookie", options, COOKIE_OPTIONS);
  const plain = PLAIN_HELPERS.map((name) => [name, (...args: unknown[]) => invoke(library, name, ...args)]);
  return {
    Server: serverClass(library),
    Client: defineClass({ name: "Client", methods: client, statics: client }),
    ...client,
    ...Object.fromEntries(plain),
    form: (request: unknown) => formOf(library, request),
    json: (value: unknown, status: unknown) => ({
      status: status ?? 200,
      headers: { "Content-Type": "application/json" },
      body: dump(value),
    }),
    with_cookie: (reply: unknown, name: unknown, value: unknown, options: unknown) =>
      invoke(library, "with_cookie", reply, name, value, cookie(options)),
    without_cookie: (reply: unknown, name: unknown, options: unknown) =>
      invoke(library, "without_cookie", reply, name, cookie(options)),
  };
}
