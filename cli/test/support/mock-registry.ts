import { createHash } from "node:crypto";
import http from "node:http";
import https from "node:https";
import { gzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { integrityOf, packageTarball } from "./tarball.ts";

const ABBREVIATED = "application/vnd.npm.install-v1+json";
const INSTALL_SCRIPTS = ["preinstall", "install", "postinstall"];

/** An npm-protocol registry in memory, on loopback, that can be told to misbehave. */
export class MockRegistry {
  /** Ends in a slash. */
  url = "";
  /** `{ method, path, headers, status }` of every request, with the path decoded. */
  requests = [];
  /** When set, every request needs it as a bearer token. */
  token = undefined;
  #packages = new Map();
  #files = new Map();
  #interceptors = [];
  #server;

  /** `tls` is `{ key, cert }`, to serve HTTPS. */
  async start({ tls } = {}) {
    const listener = (request, response) => this.#handle(request, response);
    this.#server = tls ? https.createServer(tls, listener) : http.createServer(listener);
    await new Promise((resolve) => this.#server.listen(0, "127.0.0.1", resolve));
    this.url = `${tls ? "https" : "http"}://127.0.0.1:${this.#server.address().port}/`;
    return this;
  }

  async stop() {
    this.#server.closeAllConnections();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  /**
   * Publishes a version, whose index.js exports `name@version` unless `files` has another.
   * `tarball` replaces the archive, `tarballPath` moves it, and `dist` overrides what the metadata says of it.
   */
  add(
    manifest,
    { files, tarball, tarballPath, dist, tag = "latest", time = "2020-01-01T00:00:00.000Z" } = {},
  ) {
    const { name, version } = manifest;
    const bytes = tarball ?? packageTarball(manifest, files);
    const url = this.serve(tarballPath ?? `/${name}/-/${name.split("/").at(-1)}-${version}.tgz`, bytes);
    const document = this.#packages.get(name) ?? { name, "dist-tags": {}, versions: {}, time: {} };
    const shasum = createHash("sha1").update(bytes).digest("hex");
    document.versions[version] = {
      ...manifest,
      dist: { tarball: url, integrity: integrityOf(bytes), shasum, ...dist },
    };
    document.time[version] = time;
    if (tag) document["dist-tags"][tag] = version;
    this.#packages.set(name, document);
    return this;
  }

  /** Serves bytes at a path, in place of any that were there. Gives their URL. */
  serve(path, bytes) {
    this.#files.set(path, bytes);
    return new URL(path, this.url).href;
  }

  /** Answers requests whose path matches with `handler(request, response, answerNormally)`. */
  intercept(pattern, handler, { times = Infinity } = {}) {
    this.#interceptors.push({ pattern, handler, times });
  }

  /** Answers with an error status. */
  fail(pattern, status, { times, headers } = {}) {
    this.intercept(pattern, (_, response) => response.writeHead(status, headers).end(), { times });
  }

  /** Starts an answer, then drops the connection. */
  cut(pattern, options) {
    const handler = (_, response) => {
      response.writeHead(200, { "content-length": 1000 }).write("partial", () => response.destroy());
    };
    this.intercept(pattern, handler, options);
  }

  /** Never answers. */
  stall(pattern, options) {
    this.intercept(pattern, () => {}, options);
  }

  /** Ends all misbehaviour. */
  behave() {
    this.#interceptors = [];
  }

  requestsFor(pattern) {
    return this.requests.filter(({ path }) => matches(pattern, path));
  }

  #handle(request, response) {
    const path = decodeURIComponent(new URL(request.url, this.url).pathname);
    const record = { method: request.method, path, headers: request.headers, status: undefined };
    this.requests.push(record);
    response.on("finish", () => {
      record.status = response.statusCode;
    });
    const answer = () => this.#answer(path, request, response);
    const interceptor = this.#interceptors.find(({ pattern, times }) => times > 0 && matches(pattern, path));
    if (!interceptor) return answer();
    interceptor.times--;
    interceptor.handler(request, response, answer);
  }

  #answer(path, request, response) {
    if (this.token && request.headers.authorization !== `Bearer ${this.token}`) {
      return response.writeHead(401).end('{"error":"a token is needed"}');
    }
    if (this.#files.has(path)) return response.end(this.#files.get(path));
    const document = this.#packages.get(path.slice(1));
    if (!document) return response.writeHead(404).end('{"error":"not found"}');

    const abbreviated = request.headers.accept?.includes(ABBREVIATED);
    const text = JSON.stringify(abbreviated ? abbreviate(document) : document);
    const etag = `"${createHash("sha1").update(text).digest("hex")}"`;
    if (request.headers["if-none-match"] === etag) return response.writeHead(304, { etag }).end();
    const headers = { etag, "content-type": abbreviated ? ABBREVIATED : "application/json" };
    if (!request.headers["accept-encoding"]?.includes("gzip"))
      return response.writeHead(200, headers).end(text);
    response.writeHead(200, { ...headers, "content-encoding": "gzip" }).end(gzipSync(text));
  }
}

/** A string matches the whole path. */
function matches(pattern, path) {
  return typeof pattern === "string" ? pattern === path : pattern.test(path);
}

function abbreviate({ time, versions, ...rest }) {
  const shorten = ({ scripts = {}, ...manifest }) =>
    INSTALL_SCRIPTS.some((name) => name in scripts) ? { ...manifest, hasInstallScript: true } : manifest;
  return {
    ...rest,
    modified: Object.values(time).sort().at(-1),
    versions: Object.fromEntries(Object.entries(versions).map(([key, manifest]) => [key, shorten(manifest)])),
  };
}

/** A running registry that stops when the current test ends. */
export async function mockRegistry(options) {
  const registry = await new MockRegistry().start(options);
  onTestFinished(() => registry.stop());
  return registry;
}
