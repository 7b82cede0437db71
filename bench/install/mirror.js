// One registry for every tool, in memory and on loopback, so that what is timed is the client.
import { createHash } from "node:crypto";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { gzipSync } from "node:zlib";

const ABBREVIATED = "application/vnd.npm.install-v1+json";

/** Each document is fetched from `upstream` once, and kept in `cacheDir` for later runs. */
export class Mirror {
  url = "";
  /** The requests whose answers were not yet in memory. A timed run that adds to them is not a fair one. */
  misses = [];
  #upstream;
  #cacheDir;
  #replies = new Map();
  #server = http.createServer((request, response) => this.#serve(request, response));

  constructor({ upstream, cacheDir }) {
    this.#upstream = upstream.replace(/\/?$/, "/");
    this.#cacheDir = cacheDir;
    fs.mkdirSync(cacheDir, { recursive: true });
  }

  async start() {
    await new Promise((resolve) => this.#server.listen(0, "127.0.0.1", resolve));
    this.url = `http://127.0.0.1:${this.#server.address().port}/`;
    return this;
  }

  stop() {
    this.#server.closeAllConnections();
    this.#server.close();
  }

  async #serve(request, response) {
    const resource = request.url.slice(1).replace(/%2f/gi, "/").replace(/%40/g, "@");
    const form = formOf(resource, request.headers.accept ?? "");
    const key = `${form} ${resource}`;
    if (!this.#replies.has(key)) {
      this.misses.push(resource);
      this.#replies.set(key, this.#load(resource, form));
    }
    try {
      const { status, headers, body } = await this.#replies.get(key);
      response.writeHead(status, { ...headers, "content-length": body.length }).end(body);
    } catch (error) {
      this.#replies.delete(key);
      response.writeHead(502).end(String(error));
    }
  }

  async #load(resource, form) {
    const bytes = await this.#original(resource, form);
    if (bytes === undefined) return { status: 404, headers: {}, body: Buffer.alloc(0) };
    if (resource.endsWith(".tgz")) return { status: 200, headers: { "content-type": form }, body: bytes };
    const headers = { "content-type": form, "content-encoding": "gzip", "cache-control": "max-age=300" };
    return { status: 200, headers, body: gzipSync(bytes.toString().replaceAll(this.#upstream, this.url)) };
  }

  async #original(resource, form) {
    const kept = path.join(this.#cacheDir, createHash("sha1").update(`${form} ${resource}`).digest("hex"));
    if (fs.existsSync(kept)) return fs.readFileSync(kept);
    const answer = await fetch(this.#upstream + resource, { headers: { accept: form } });
    if (answer.status >= 400 && answer.status < 500 && answer.status !== 429) return undefined;
    if (!answer.ok) throw new Error(`the registry answered ${answer.status} for ${resource}`);
    const bytes = Buffer.from(await answer.arrayBuffer());
    fs.writeFileSync(`${kept}.partial`, bytes);
    fs.renameSync(`${kept}.partial`, kept);
    return bytes;
  }
}

function formOf(resource, accept) {
  if (resource.endsWith(".tgz")) return "application/octet-stream";
  return accept.includes(ABBREVIATED) ? ABBREVIATED : "application/json";
}
