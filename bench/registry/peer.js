// Usage: peer.js verdaccio DIR | peer.js bare ANSWERS.json
import fs from "node:fs";
import http from "node:http";
import { createRequire } from "node:module";
import path from "node:path";

/** No upstream, no web pages and no log of requests, which is the least work that it can be given. */
function verdaccio(dir) {
  const { runServer } = createRequire(path.join(import.meta.dirname, ".tools", "package.json"))("verdaccio");
  return runServer({
    configPath: path.join(dir, "config.yaml"),
    self_path: path.join(dir, "config.yaml"),
    storage: path.join(dir, "storage"),
    auth: { htpasswd: { file: path.join(dir, "htpasswd") } },
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", format: "json", level: "error" },
  });
}

/** Sends from memory the answers that pkg gave, by `ACCEPT PATH`. */
function bare(file) {
  const answers = new Map();
  for (const { key, headers, body } of JSON.parse(fs.readFileSync(file, "utf8"))) {
    answers.set(key, { headers, body: Buffer.from(body, "base64") });
  }
  return http.createServer((request, response) => {
    const { headers, body } = answers.get(`${request.headers.accept} ${request.url}`);
    response.writeHead(200, headers).end(body);
  });
}

const [kind, argument] = process.argv.slice(2);
const server = await { verdaccio, bare }[kind](argument);
server.listen(0, "127.0.0.1", () => console.log(`listening on http://127.0.0.1:${server.address().port}`));
