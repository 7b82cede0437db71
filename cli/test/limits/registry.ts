import http from "node:http";
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { locationsIn, openDatabase } from "@pkg/registry/admin";
import { afterAll, expect } from "vitest";
import { client, publishBody } from "../../../registry/test/support/client.ts";
import { MockRegistry } from "../support/mock-registry.ts";
import { startRegistry } from "../support/registry.ts";
import { REPO_ROOT, Sandbox } from "../support/sandbox.ts";
import { header, tarOf } from "../support/tarball.ts";
import { cap, cappedSandbox, gzipBomb, refusalOf } from "./capped.ts";
import { constant, figure } from "./source.ts";

const MIB = 2 ** 20;
const MINE = { name: "mine", version: "1.0.0" };
const AUDIT = "/-/npm/v1/security/advisories/bulk";
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

let shared = null;

/** One server takes them all, so each also shows that it outlived those before. */
async function start() {
  const box = cap(new Sandbox(), { killAfterMs: 15 * 60_000 });
  const upstream = await new MockRegistry().start();
  const args = ["--upstream", upstream.url, "--allow-signup", "--proxies", "1"];
  const { url, token, dataDir } = await startRegistry(box, { args });
  return { box, upstream, url, token, dataDir, api: client(url.replace(/\/$/, ""), token) };
}

afterAll(async () => {
  const { box, upstream } = (await shared) ?? {};
  await box?.dispose();
  await upstream?.stop();
});

const asking = (ask) => async (limit) => {
  shared ??= start();
  const server = await shared;
  const answer = await ask(server, limit);
  return { codes: [answer.json?.code], text: answer.json?.message };
};
const publishing = (options) => asking(({ api }, limit) => api.tryPublish(MINE, options(limit)));
const withManifest = (fields) => asking(({ api }, limit) => api.tryPublish({ ...MINE, ...fields(limit) }));
const signingUp = (length) =>
  asking(({ api }, limit) => api.login("newcomer", "x".repeat(length(limit)), { email: "a@example.com" }));

/** Only announces its body, which must be enough. */
const announcing = (method, path) =>
  asking(async ({ url, token }, limit) => {
    const headers = {
      authorization: `Bearer ${token}`,
      "content-type": "application/json",
      "content-length": limit + 1,
    };
    const request = http.request(new URL(path, url), { method, headers });
    request.flushHeaders();
    const response = await new Promise((resolve, reject) =>
      request.on("response", resolve).on("error", reject),
    );
    const answer = { json: await json(response) };
    request.destroy();
    return answer;
  });

function wideMetadata({ api, upstream }, limit) {
  upstream.intercept("/wide", (_, response) =>
    response.writeHead(200, { "content-encoding": "gzip" }).end(gzipBomb(limit)),
  );
  return api.get("/wide");
}

function longTarball({ api, upstream }, limit) {
  upstream.add({ name: "long", version: "1.0.0" });
  const path = "/long/-/long-1.0.0.tgz";
  upstream.intercept(path, (_, response) =>
    response.writeHead(200, { "content-length": limit + 1 }).write("x"),
  );
  return api.get(path);
}

/** Each failure costs a slow hash, so all but the last are written into the database. */
const guessing = (subject, address) =>
  asking(async ({ api, dataDir }, limit) => {
    const db = await openDatabase(locationsIn(dataDir).database);
    await db.deleteFrom("login_attempts").execute();
    await db
      .insertInto("login_attempts")
      .values({ subject, attempts: limit - 1, since: new Date().toISOString() })
      .execute();
    await db.destroy();
    const guess = () => api.post("/-/npm/v1/tokens", { password: "wrong" }, { "x-forwarded-for": address });
    expect((await guess()).json.code).toBe("login-failed");
    return guess();
  });

function manyEntries(limit) {
  return gzipSync(tarOf(times(limit + 1, (index) => ({ path: `package/${index}` }))), { level: 1 });
}

const nested = (depth) => times(depth, () => {}).reduce((inner) => ({ inner }), {});

function withTags({ api }, limit) {
  const tags = Object.fromEntries(times(limit + 1, (index) => [`tag${index}`, MINE.version]));
  return api.put("/mine", { ...publishBody(MINE), "dist-tags": tags });
}

export const REGISTRY = {
  "A published tarball": [
    figure("cli/serve", /"max-tarball-size"\] \?\? "(\d+)MB"/, MIB),
    publishing((n) => ({ tarball: Buffer.alloc(n + 1) })),
  ],
  "The most that this can be raised to": [
    constant("cli LARGEST_TARBALL_LIMIT"),
    (n) =>
      refusalOf(cappedSandbox(), `registry serve --data data --port 0 --max-tarball-size ${n / MIB + 1}MB`),
  ],
  "A published tarball, unpacked": [
    constant("registry MAX_UNPACKED_BYTES"),
    publishing((n) => ({ tarball: gzipBomb(n, header({ path: "package/large" }, n)) })),
  ],
  "Entries in a published tarball": [
    constant("registry MAX_ENTRIES"),
    publishing((n) => ({ tarball: manyEntries(n) })),
  ],
  "Its `package.json`": [
    figure("registry/tarball", /manifest: (.*),/),
    withManifest((n) => ({ note: "a".repeat(n) })),
  ],
  "Nesting in its `package.json`": [constant("registry MAX_NESTING"), withManifest(nested)],
  "Tags set by one publish": [constant("registry MAX_TAGS"), asking(withTags)],
  "The build cache": [figure("cli/serve", /"cache-size"\] \?\? "(\d+)GB"/, 1024 * MIB)],
  "One artifact": [
    figure("registry", /Math.min\(options.maxCacheBytes, (.*)\)/),
    announcing("PUT", "/v8/artifacts/abc123?slug=team"),
  ],
  "Artifacts asked about at once": [
    constant("registry MAX_QUERIED_HASHES"),
    asking(({ api }, n) => api.post("/v8/artifacts?slug=team", { hashes: times(n + 1, String) })),
  ],
  "An audit's request": [constant("registry MAX_REQUEST_BYTES"), announcing("POST", AUDIT)],
  "Packages in an audit's request": [
    constant("registry MAX_NAMES"),
    asking(({ api }, n) => api.post(AUDIT, Object.fromEntries(times(n + 1, (index) => [`p${index}`, []])))),
  ],
  "Any other request": [
    { read: () => createRequire(`${REPO_ROOT}/registry/`)("fastify")().initialConfig.bodyLimit },
    announcing("POST", "/v8/artifacts"),
  ],
  "Time to send a request": [figure("registry", /requestTimeout: (.*),/)],
  "Metadata from upstream": [constant("registry MAX_METADATA_BYTES"), asking(wideMetadata)],
  "A tarball from upstream": [constant("registry MAX_TARBALL_BYTES"), asking(longTarball)],
  "Time for a transfer from upstream": [constant("registry/request TRANSFER_TIMEOUT")],
  "Time for upstream, when there is a copy": [constant("registry PATIENCE")],
  "Time for upstream's advisories": [constant("registry ANSWER_TIMEOUT")],
  "Time to compare two interfaces for a page": [constant("registry COMPARISON_TIMEOUT")],
  "Time for a transfer with S3": [constant("registry/s3 TRANSFER_TIMEOUT")],
  "Time to wait for SQLite's lock": [constant("registry LOCK_TIMEOUT")],
  "Time for requests to finish when it stops": [constant("registry STOP_TIMEOUT")],

  "Failed logins for one user from one address": [
    figure("registry/login", /`pair .*`, (\d+)/),
    guessing("pair 192.0.2.1 publisher", "192.0.2.1"),
  ],
  "Failed logins from one address": [
    figure("registry/login", /`address .*`, (\d+)/),
    guessing("address 192.0.2.2", "192.0.2.2"),
  ],
  "Failed logins for one user": [
    figure("registry/login", /`user .*`, (\d+)/),
    guessing("user publisher", "192.0.2.3"),
  ],
  "Time for which a failed login counts": [constant("registry LOGIN_WINDOW")],
  "Characters in a password, at least": [constant("registry MIN_LENGTH"), signingUp((n) => n - 1)],
  "Characters in a password": [constant("registry MAX_LENGTH"), signingUp((n) => n + 1)],
  "Days that a token made over HTTP can be given": [
    constant("registry MAX_TOKEN_DAYS"),
    asking(({ api }, n) => api.post("/-/npm/v1/tokens", { expires: n + 1 })),
  ],
  "Characters in a deprecation or a yank's reason": [constant("registry MAX_MESSAGE_LENGTH")],
  "Words in a search": [constant("registry MAX_WORDS")],
  "Keywords of a package": [constant("registry MAX_KEYWORDS")],
  "A README": [figure("registry/tarball", /readme: (.* KIB),/)],
  "An interface": [figure("registry/tarball", /interface: (.* MIB),/)],
  "Doc comments": [figure("registry/tarball", /docs: (.* MIB),/)],
  "API changes of a version": [constant("contracts MAX_CHANGES")],
};
